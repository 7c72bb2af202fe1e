# Fails the build if a file in FOLDER includes a folder of src/ that is not in VISIBLE (a|b|c).
file(GLOB_RECURSE sources ${FOLDER}/*.cpp ${FOLDER}/*.hpp)
foreach(source IN LISTS sources)
    file(STRINGS ${source} includes REGEX "^#include \"[a-z_]+/")
    list(FILTER includes EXCLUDE REGEX "\"(${VISIBLE})/")
    if(includes)
        message(FATAL_ERROR "${source} may use only ${VISIBLE}, but has ${includes}")
    endif()

    # Only a folder that is named for a system may know it.
    if(NOT source MATCHES "/src/(os|pty)/(posix|windows)/")
        set(headers "unistd|fcntl|poll|termios|signal|spawn|dlfcn|dirent|fnmatch|pwd|netdb|windows|io")
        file(STRINGS ${source} includes REGEX
             "^#include .((${headers})\\.h>|csignal|(sys|asm|linux|netinet|arpa)/|.*/(posix|windows)/)")
        if(includes)
            message(FATAL_ERROR "${source} must reach the system through os/, but has ${includes}")
        endif()
    endif()
endforeach()
