vkit_test(bench vkit_session)
