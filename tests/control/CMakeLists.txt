vkit_test(control vkit_session)
