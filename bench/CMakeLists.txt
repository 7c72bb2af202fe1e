find_package(benchmark REQUIRED)

add_executable(bench_core core.cpp)
vkit_compile_options(bench_core)
target_link_libraries(bench_core PRIVATE vkit_controllers benchmark::benchmark_main)

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/port/CMakeLists.txt)
    add_subdirectory(port)
endif()
