vkit_test(pty vkit_pty)
