vkit_test(bench vkit_bench)
