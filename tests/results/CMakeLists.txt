ipmbench_add_tests(results)
target_link_libraries(results_tests PRIVATE ${IPMBENCH_FMT})
