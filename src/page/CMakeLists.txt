vkit_layer(page USES player media PRIVATE fmt::fmt ZLIB::ZLIB)

file(RELATIVE_PATH installed ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/vkit)
target_compile_definitions(vkit_page PRIVATE VKIT_PLAYER_FOLDER="${installed}")
# scripts/player puts it there, if it has been run.
install(FILES ${PROJECT_BINARY_DIR}/vkit-player.html DESTINATION ${CMAKE_INSTALL_DATADIR}/vkit
        OPTIONAL)

set(script ${PROJECT_SOURCE_DIR}/cmake/player_stamp.cmake)
set(stamp_source ${CMAKE_CURRENT_BINARY_DIR}/player_stamp.cpp)
include(${script})
add_custom_command(OUTPUT ${stamp_source} DEPENDS ${player_sources} ${script} VERBATIM
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${stamp_source} -P ${script})
target_sources(vkit_page PRIVATE ${stamp_source})
set_source_files_properties(${stamp_source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
