ipmbench_add_tests(results)
target_link_libraries(results_tests PRIVATE ${IPMBENCH_FMT})
# The made-up results are those of the study.
target_link_libraries(results_tests PRIVATE ipmbench::study)
