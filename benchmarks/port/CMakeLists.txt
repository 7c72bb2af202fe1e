add_executable(bench_port main.cpp kit_process.cpp measurements.cpp)
vkit_compile_options(bench_port)
target_link_libraries(bench_port PRIVATE vkit_pty fmt::fmt nlohmann_json::nlohmann_json)
