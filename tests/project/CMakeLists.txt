vkit_test(project vkit_project vkit_faults)
