vkit_layer(os USES core PRIVATE asio ${CMAKE_DL_LIBS})
if(WIN32)
    # With completion ports, asio cannot tell when a listening socket is ready.
    target_compile_definitions(vkit_os PRIVATE
        ASIO_DISABLE_IOCP _WIN32_WINNT=0x0A00 WIN32_LEAN_AND_MEAN NOMINMAX)
    target_link_libraries(vkit_os PRIVATE ws2_32 winmm setupapi ole32 shell32 uuid)
    if(MINGW AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        # See windows/utf8_paths.cpp.
        target_link_options(vkit_os INTERFACE LINKER:--wrap=mbrtowc,--undefined=__wrap_mbrtowc)
    endif()
else()
    # The kernel's termios, which has arbitrary baud rates, clashes with the C library's.
    set_source_files_properties(posix/tty.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()
