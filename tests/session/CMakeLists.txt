vkit_test(session vkit_session)
