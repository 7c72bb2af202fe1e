# Each commands/NAME.cpp defines Subcommand NAME_command(); this lists them for main.cpp.
file(GLOB commands CONFIGURE_DEPENDS commands/*.cpp)
list(TRANSFORM commands REPLACE ".*/([a-z_]+)\\.cpp" "\\1_command()")
list(TRANSFORM commands PREPEND "Subcommand " OUTPUT_VARIABLE declarations)
list(JOIN declarations ";\n" declarations)
list(JOIN commands ", " calls)
configure_file(subcommands.hpp.in subcommands.hpp @ONLY)

vkit_layer(cli USES scenario ui PRIVATE CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json
           EXCLUDE "/main\\.cpp$")
set_source_files_properties(command_line.cpp PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON COMPILE_DEFINITIONS VKIT_VERSION="${PROJECT_VERSION}")

add_executable(vkit_program main.cpp)
vkit_compile_options(vkit_program)
target_include_directories(vkit_program PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(vkit_program PRIVATE vkit_cli)
set_target_properties(vkit_program PROPERTIES
    OUTPUT_NAME vkit RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(WIN32)
    enable_language(RC)
    target_sources(vkit_program PRIVATE ${PROJECT_SOURCE_DIR}/packaging/windows/vkit.rc)
endif()
