vkit_layer(pty USES os EXCLUDE "/modem_lines_library\\.cpp$")
if(WIN32)
    return()
endif()

# The modem-line library goes into other people's programs, so it must bring no runtime with it:
# the system's libstdc++ would displace a newer one of theirs.
add_library(vkit_modem_lines MODULE posix/modem_lines_library.cpp)
vkit_compile_options(vkit_modem_lines)
target_compile_options(vkit_modem_lines PRIVATE
    -fno-sanitize=all -fno-exceptions -fvisibility-inlines-hidden -U_GLIBCXX_ASSERTIONS)
target_link_options(vkit_modem_lines PRIVATE -fno-sanitize=all LINKER:--as-needed)
target_link_libraries(vkit_modem_lines PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(vkit_modem_lines PROPERTIES
    OUTPUT_NAME vkit-modem-lines LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(vkit_pty vkit_modem_lines)
install(TARGETS vkit_modem_lines LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/vkit)

file(RELATIVE_PATH installed ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/vkit)
target_compile_definitions(vkit_pty PRIVATE
    VKIT_MODEM_LINES_NAME="$<TARGET_FILE_NAME:vkit_modem_lines>"
    VKIT_MODEM_LINES_FOLDER="${installed}")
