vkit_test(devices vkit_devices)
