ipmbench_add_tests(plotting)
# The made-up results are those of the study.
target_link_libraries(plotting_tests PRIVATE ipmbench::study)
