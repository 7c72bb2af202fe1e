vkit_test(ui vkit_ui)
