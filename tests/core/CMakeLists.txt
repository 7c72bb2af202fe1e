vkit_test(core vkit_core)
