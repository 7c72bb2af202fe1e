# vkit_embed(TARGET FUNCTION FOLDER) builds every file below FOLDER into TARGET, and defines
# `std::span<const vkit::EmbeddedFile> vkit::FUNCTION()`, which lists them by relative path.
function(vkit_embed target function folder)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*)
    set(script ${PROJECT_SOURCE_DIR}/cmake/write_embedded.cmake)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
    add_custom_command(OUTPUT ${output} DEPENDS ${files} ${script} VERBATIM
        COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DFUNCTION=${function} -DOUTPUT=${output}
                -P ${script})
    target_sources(${target} PRIVATE ${output})
    set_source_files_properties(${output} PROPERTIES
        SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
