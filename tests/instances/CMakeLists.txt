ipmbench_add_tests(instances)
# The cases go through the whole program, as a user's files do.
add_dependencies(instances_tests ipmbench_program)
target_compile_definitions(instances_tests PRIVATE IPMBENCH_PROGRAM="$<TARGET_FILE:ipmbench_program>")
