# What is installed besides the libraries, which have their own rules.
set(data ${CMAKE_INSTALL_DATADIR})
set(docs ${CMAKE_INSTALL_DOCDIR})

# All that an install copies, and no test: what scripts/run builds.
add_custom_target(vkit_installable)
add_dependencies(vkit_installable vkit_program vkit_library)

install(TARGETS vkit_program)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/conformance DESTINATION ${data}/vkit)
if(WIN32)
    return() # windows/make-zip has the rest
endif()
install(FILES vkit.bash DESTINATION ${data}/bash-completion/completions RENAME vkit)
install(FILES vkit.desktop DESTINATION ${data}/applications)
install(FILES vkit.svg DESTINATION ${data}/icons/hicolor/scalable/apps)

# The Python package, where Debian's Python looks, with what pytest needs to find the plugin.
set(site lib/python3/dist-packages)
set(metadata ${CMAKE_CURRENT_BINARY_DIR}/vkit-${PROJECT_VERSION}.dist-info)
file(WRITE ${metadata}/METADATA "Metadata-Version: 2.1\nName: vkit\nVersion: ${PROJECT_VERSION}\n")
file(WRITE ${metadata}/entry_points.txt "[pytest11]\nvkit.pytest_plugin = vkit.pytest_plugin\n")
install(DIRECTORY ${PROJECT_SOURCE_DIR}/python/vkit ${metadata} DESTINATION ${site}
        PATTERN __pycache__ EXCLUDE)

# Laid out as in the checkout, so that the links between pages work.
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${docs})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${docs} RENAME copyright)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples DESTINATION ${docs}
        USE_SOURCE_PERMISSIONS REGEX "/(__pycache__|build|\\.[a-z]+_cache)$" EXCLUDE)
file(RELATIVE_PATH suite ${CMAKE_INSTALL_FULL_DOCDIR} ${CMAKE_INSTALL_FULL_DATADIR}/vkit/conformance)
file(CREATE_LINK ${suite} ${CMAKE_CURRENT_BINARY_DIR}/conformance SYMBOLIC)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/conformance DESTINATION ${docs})

# The man page takes its commands and options from the program's own --help.
if(NOT CMAKE_CROSSCOMPILING)
    set(manual ${CMAKE_CURRENT_BINARY_DIR}/vkit.1)
    add_custom_command(OUTPUT ${manual} ${manual}.gz VERBATIM
        DEPENDS vkit_program write-manual help-to-man.awk vkit.1.in
        COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/write-manual $<TARGET_FILE:vkit_program> ${manual}
        COMMAND gzip -9 --no-name --keep --force ${manual})
    add_custom_target(vkit_manual ALL DEPENDS ${manual})
    add_dependencies(vkit_installable vkit_manual)
    install(FILES ${manual}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR DEB)
    set(CPACK_PACKAGE_CONTACT "The vkit authors")
    set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
    set(CPACK_PACKAGE_DESCRIPTION
"vkit emulates the S02G1, S0205 and IS-C1603 controllers and their switches on
a virtual serial port, so that host software can be written and tested without
hardware. It is not NKK's product.")
    set(CPACK_STRIP_FILES ON)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    # OpenGL is loaded at run time, where dpkg-shlibdeps cannot see it.
    set(CPACK_DEBIAN_PACKAGE_DEPENDS libgl1)
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-inter, fonts-jetbrains-mono")
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, python3-pytest, python3-serial")
    include(CPack)
endif()
