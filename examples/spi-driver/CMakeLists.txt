# A stand-alone project: it needs an installed vkit and GoogleTest.
#   cmake -B build && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.20)
project(spi_driver LANGUAGES CXX)

find_package(vkit 1.0 REQUIRED)
find_package(GTest REQUIRED)

add_executable(driver_test driver_test.cpp)
target_link_libraries(driver_test PRIVATE vkit::vkit GTest::gtest_main)

enable_testing()
add_test(NAME drivers COMMAND driver_test)
