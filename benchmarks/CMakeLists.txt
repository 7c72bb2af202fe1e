find_package(benchmark REQUIRED)

add_executable(bench_core core.cpp)
vkit_compile_options(bench_core)
target_link_libraries(bench_core PRIVATE vkit_controllers benchmark::benchmark_main)

add_subdirectory(port)
