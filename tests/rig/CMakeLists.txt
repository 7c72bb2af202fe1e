vkit_test(rig vkit_rig)
