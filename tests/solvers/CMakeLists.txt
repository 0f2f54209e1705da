ipmbench_add_tests(solvers)
