ipmbench_add_tests(bench)
target_link_libraries(bench_tests PRIVATE ipmbench::plotting ${IPMBENCH_FMT})
# Timing a whole process takes the program itself.
add_dependencies(bench_tests ipmbench_program)
target_compile_definitions(bench_tests PRIVATE IPMBENCH_PROGRAM="$<TARGET_FILE:ipmbench_program>")
