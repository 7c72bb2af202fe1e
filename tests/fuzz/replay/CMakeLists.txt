vkit_test(fuzz fuzz_targets)
