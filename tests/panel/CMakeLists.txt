vkit_test(panel vkit_panel)
