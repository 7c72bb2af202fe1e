vkit_test(emulator vkit_emulator)
