vkit_test(checks vkit_checks)
