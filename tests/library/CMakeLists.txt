vkit_test(library vkit::vkit)

# Never built here: the target only puts the example on clang-tidy's list.
add_library(spi_driver_example OBJECT EXCLUDE_FROM_ALL
    ${PROJECT_SOURCE_DIR}/examples/spi-driver/driver_test.cpp)
vkit_compile_options(spi_driver_example)
target_link_libraries(spi_driver_example PRIVATE vkit::vkit GTest::gtest)

add_test(NAME library_as_a_package COMMAND ${CMAKE_COMMAND}
    -DSOURCE=${PROJECT_SOURCE_DIR} -DBUILD=${PROJECT_BINARY_DIR}
    -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/scratch -DGENERATOR=${CMAKE_GENERATOR}
    -DCOMPILER=${CMAKE_CXX_COMPILER} -DFLAGS=${CMAKE_CXX_FLAGS}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/as_a_package.cmake)
set_tests_properties(library_as_a_package PROPERTIES LABELS package TIMEOUT 600)
