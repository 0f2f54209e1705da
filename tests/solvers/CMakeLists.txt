find_package(Eigen3 REQUIRED NO_MODULE)
ipmbench_add_tests(solvers)
target_link_libraries(solvers_tests PRIVATE Eigen3::Eigen)
