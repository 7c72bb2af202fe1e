vkit_test(player vkit_page)
