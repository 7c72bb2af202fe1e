# vkit-avr links simavr, which is under the GPL. So nothing depends on it, and it is installed only
# on request: cmake --install build --component avr
pkg_check_modules(simavr QUIET IMPORTED_TARGET simavr libelf)

if(simavr_FOUND)
    file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
    add_executable(vkit_avr ${sources})
    vkit_compile_options(vkit_avr)
    target_compile_definitions(vkit_avr PRIVATE VKIT_VERSION="${PROJECT_VERSION}")
    target_link_libraries(vkit_avr PRIVATE
        vkit_os PkgConfig::simavr fmt::fmt nlohmann_json::nlohmann_json)
    set_target_properties(vkit_avr PROPERTIES
        OUTPUT_NAME vkit-avr RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    install(TARGETS vkit_avr COMPONENT avr EXCLUDE_FROM_ALL)
    install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/vkit-avr
            COMPONENT avr EXCLUDE_FROM_ALL)
endif()

# Without simavr this fails, and is not skipped.
if(VKIT_TESTS)
    add_test(NAME avr COMMAND ${VKIT_PYTHON} -B -m pytest -q -p no:cacheprovider
                              ${CMAKE_CURRENT_SOURCE_DIR}/tests)
    set_tests_properties(avr PROPERTIES
        ENVIRONMENT VKIT=$<TARGET_FILE:vkit_program> LABELS heavy TIMEOUT 600)
endif()
