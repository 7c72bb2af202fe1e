vkit_layer(os USES core PRIVATE asio)
# The kernel's termios, which has arbitrary baud rates, clashes with the C library's.
set_source_files_properties(posix/tty.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
