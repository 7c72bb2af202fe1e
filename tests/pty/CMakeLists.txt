# These play the host with POSIX calls. tests/wine does that for Windows.
if(NOT WIN32)
    vkit_test(pty vkit_pty)
endif()
