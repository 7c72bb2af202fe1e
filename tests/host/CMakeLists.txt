vkit_test(host vkit_host)
