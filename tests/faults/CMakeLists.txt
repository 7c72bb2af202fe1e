vkit_test(faults vkit_faults)
