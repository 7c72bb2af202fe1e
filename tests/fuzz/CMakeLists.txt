if(NOT WIN32)
    vkit_test(fuzz fuzz_targets)
endif()
