vkit_test(control vkit_control)
