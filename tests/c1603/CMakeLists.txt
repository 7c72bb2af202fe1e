vkit_test(c1603 vkit_controllers)
