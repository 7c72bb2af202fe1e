if(WIN32)
    return()
endif()

add_library(fuzz_targets STATIC serial.cpp files.cpp messages.cpp targets.cpp)
vkit_compile_options(fuzz_targets)
target_include_directories(fuzz_targets PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(fuzz_targets PUBLIC vkit_scenario vkit_session PRIVATE PkgConfig::libzip)

# Without libFuzzer the entry point is only compiled, so that CI checks it too.
add_library(fuzz_entry OBJECT entry.cpp)
vkit_compile_options(fuzz_entry)
target_link_libraries(fuzz_entry PUBLIC fuzz_targets)

if(VKIT_TESTS)
    add_subdirectory(replay)
endif()

if(VKIT_FUZZERS)
    add_executable(vkit_fuzz)
    target_link_libraries(vkit_fuzz PRIVATE fuzz_entry)
    target_link_options(vkit_fuzz PRIVATE -fsanitize=fuzzer)
endif()
