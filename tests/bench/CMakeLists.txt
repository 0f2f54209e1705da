ipmbench_add_tests(bench)
target_link_libraries(bench_tests PRIVATE fmt::fmt)
