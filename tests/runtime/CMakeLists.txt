vkit_test(runtime vkit_runtime)
