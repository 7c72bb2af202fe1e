# Uses the library in the two ways that other projects do.
function(run)
    execute_process(COMMAND ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

file(REMOVE_RECURSE ${SCRATCH})
set(tools -G ${GENERATOR} -DCMAKE_CXX_COMPILER=${COMPILER} -DCMAKE_CXX_FLAGS=${FLAGS})

# find_package: the example, against an installed copy.
run(${CMAKE_COMMAND} --install ${BUILD} --component library --prefix ${SCRATCH}/prefix)
run(${CMAKE_COMMAND} -S ${SOURCE}/examples/spi-driver -B ${SCRATCH}/example ${tools}
    -DCMAKE_PREFIX_PATH=${SCRATCH}/prefix)
run(${CMAKE_COMMAND} --build ${SCRATCH}/example)
run(${SCRATCH}/example/driver_test)

# FetchContent: it must configure with no package to be found, and bring nothing but the library.
file(WRITE ${SCRATCH}/consumer/CMakeLists.txt "
cmake_minimum_required(VERSION 3.21)
project(consumer CXX)
include(FetchContent)
macro(find_package name)
    message(FATAL_ERROR \"the library alone must not need \${name}\")
endmacro()
FetchContent_Declare(vkit SOURCE_DIR \"${SOURCE}\")
FetchContent_MakeAvailable(vkit)
if(NOT TARGET vkit::vkit OR TARGET vkit_media OR TARGET vkit_program)
    message(FATAL_ERROR \"expected the library, and only that\")
endif()
")
run(${CMAKE_COMMAND} -S ${SCRATCH}/consumer -B ${SCRATCH}/consumer/build ${tools})
file(REMOVE_RECURSE ${SCRATCH})
