# Fails if a source of one layer breaks a rule of docs/architecture.md.
#   cmake -DROOT=src -DLAYER=name -DVISIBLE="a|b|c" -P check_layer.cmake
cmake_minimum_required(VERSION 3.20)

# The controllers' names are those of their folders, and those that the folders declare.
file(GLOB folders RELATIVE ${ROOT}/controllers ${ROOT}/controllers/*)
list(FILTER folders EXCLUDE REGEX "\\.")
list(JOIN folders "|" folders)
file(GLOB family_sources ${ROOT}/controllers/*/*.?pp)
set(names "")
foreach(source IN LISTS family_sources)
    file(STRINGS ${source} declarations REGEX "controller( = )?{\"[a-z0-9_]+\"}")
    list(TRANSFORM declarations REPLACE ".*{\"(.*)\"}.*" "\\1")
    list(APPEND names ${declarations})
endforeach()
list(FILTER names EXCLUDE REGEX "^$")
list(JOIN names "|" names)

set(edge "[^A-Za-z0-9_]")
# Only a family's own code may: not even the rest of controllers/.
set(may_name_a_controller "^(controllers/[a-z0-9_]+|client/dialects|project/compile/[a-z0-9_]+)/")
set(may_use_the_system "^(os|pty)/")
# These state the facts, or have numbers of their own that look the same.
set(may_state_numbers "^(core|devices|controllers|os|pty|media|render)/")
string(JOIN "|" system_headers
    "(sys|linux|asm|net|netinet|arpa|mach)/[^>]*" csignal
    "(unistd|fcntl|poll|termios|signal|spawn|pthread|sched|dlfcn|dirent|netdb|pty|pwd|grp)\\.h"
    "(windows|winsock2|ws2tcpip|io|process)\\.h")

function(forbid pattern advice)
    if(code MATCHES "${pattern}")
        string(STRIP "${CMAKE_MATCH_0}" found)
        message(SEND_ERROR "${source} has '${found}': ${advice}")
    endif()
endfunction()

file(GLOB_RECURSE sources RELATIVE ${ROOT} ${ROOT}/${LAYER}/*.cpp ${ROOT}/${LAYER}/*.hpp)
foreach(source IN LISTS sources)
    file(READ ${ROOT}/${source} code)
    string(REGEX REPLACE "(//|#if )[^\n]*" "" code "${code}")

    string(REGEX REPLACE "#include \"(${VISIBLE})/" "#include \"/" code_and_foreign "${code}")
    if(code_and_foreign MATCHES "#include \"[a-z_]+/[^\n]*")
        message(SEND_ERROR "${source} has '${CMAKE_MATCH_0}': it may use only ${VISIBLE}")
    endif()

    if(NOT source MATCHES "${may_name_a_controller}")
        forbid("controllers/(${folders})/|${edge}(${folders})::|\"(${names})\""
            "ask the ControllerSpec what a controller can do, and not which one it is")
    endif()
    if(NOT source MATCHES "${may_use_the_system}")
        forbid("#include <(${system_headers})>" "only os/ and pty/ may know the operating system")
    endif()
    if(NOT source MATCHES "^cli/printing\\.hpp$")
        forbid("fmt::print|std::c(out|err|log)|std::f?(puts|printf)"
            "print through cli/printing.hpp, which spells out control characters")
    endif()
    if(NOT source MATCHES "${may_state_numbers}")
        forbid("${edge}(0x(2[1-9A-F]|61|6E|79)${edge}|parse_(hex|bytes)\\(R?\"\\(?2[0-9A-F])"
            "take a command's bytes from its CommandSpec, and a reply's from protocol.hpp")
        forbid("${edge}(9'?600|19'?200|57'?600|115'?200)${edge}" "take baud rates from the ControllerSpec")
        forbid("(tick|step)[a-z_]* = [0-9.]+us" "take the tick from the ControllerSpec")
    endif()
endforeach()
