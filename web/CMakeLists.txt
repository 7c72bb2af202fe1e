if(EMSCRIPTEN)
    # A bare module, with none of Emscripten's own script. Nothing catches: an exception stops it.
    add_executable(vkit_web bridge.cpp)
    set_target_properties(vkit_web PROPERTIES OUTPUT_NAME player SUFFIX .wasm)
    target_link_options(vkit_web PRIVATE
        --no-entry -sSTANDALONE_WASM -sALLOW_MEMORY_GROWTH -sERROR_ON_UNDEFINED_SYMBOLS=0
        -sWARN_ON_UNDEFINED_SYMBOLS=0)
else()
    # Only so that the compiler's warnings and clang-tidy see the source.
    add_library(vkit_web OBJECT bridge.cpp)
endif()
vkit_compile_options(vkit_web)
target_link_libraries(vkit_web PRIVATE vkit_player)
