cmake_minimum_required(VERSION 3.21)
project(vkit VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "A virtual engineering kit for NKK's LCD pushbuttons")

option(VKIT_PROGRAM "Build the vkit program, not only the library" ${PROJECT_IS_TOP_LEVEL})
option(VKIT_TESTS "Build the tests" OFF)
option(VKIT_BENCHMARKS "Build the benchmarks" OFF)
option(VKIT_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(VKIT_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/layers.cmake)
include(cmake/embed.cmake)
include(cmake/families.cmake)

# These need nothing but a compiler.
foreach(layer core devices controllers library render faults player)
    add_subdirectory(src/${layer})
endforeach()
if(EMSCRIPTEN OR VKIT_TESTS)
    add_subdirectory(web)
endif()

if(VKIT_PROGRAM)
    include(cmake/dependencies.cmake)
    foreach(layer os media page client project pty emulator checks scenario control session ui cli)
        add_subdirectory(src/${layer})
    endforeach()
    add_subdirectory(packaging)
endif()

if(VKIT_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
# After the tests, whose Python it uses. simavr leaks, so the sanitizers leave it out.
if(VKIT_PROGRAM AND UNIX AND NOT CMAKE_CXX_FLAGS_DEBUG MATCHES -fsanitize)
    add_subdirectory(avr)
endif()
if(VKIT_BENCHMARKS)
    add_subdirectory(benchmarks)
endif()
if(VKIT_FUZZERS AND NOT VKIT_TESTS)
    add_subdirectory(tests/fuzz)
endif()
