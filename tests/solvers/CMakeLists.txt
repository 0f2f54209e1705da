ipmbench_add_tests(solvers)
target_compile_definitions(solvers_tests PRIVATE IPMBENCH_SOLVERS_ARCHIVE="$<TARGET_FILE:ipmbench_solvers>")
