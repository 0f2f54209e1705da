file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp drawing/*.cpp peers/*.cpp runner/*.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
ipmbench_add_layer(bench ${sources})
target_link_libraries(ipmbench_bench
  PUBLIC ipmbench::solvers ipmbench::results
  PRIVATE ipmbench::study Boost::headers ${IPMBENCH_PROGRAM_OPTIONS} ${IPMBENCH_FMT} nlohmann_json::nlohmann_json)

# No other source may change how the yardstick is compiled.
set_source_files_properties(runner/yardstick.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Results tell builds apart by this hash.
target_link_options(ipmbench_bench INTERFACE LINKER:--build-id)

# The commit is looked up at every build, since it changes without a new configuration.
add_custom_target(ipmbench_commit
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/commit.inc
          -P ${CMAKE_CURRENT_SOURCE_DIR}/write_commit.cmake
  BYPRODUCTS commit.inc
  VERBATIM)
add_dependencies(ipmbench_bench ipmbench_commit)
target_include_directories(ipmbench_bench PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

# Results record the flags of the solvers, less warnings and whatever names a path of this machine.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
separate_arguments(flags UNIX_COMMAND "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}")
list(APPEND flags "$<TARGET_PROPERTY:ipmbench_solvers,COMPILE_OPTIONS>")
string(REPLACE ";" "$<SEMICOLON>" flags "${flags}")
set_property(SOURCE build_info.cpp PROPERTY COMPILE_DEFINITIONS
  IPMBENCH_VERSION="${PROJECT_VERSION}"
  IPMBENCH_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
  "IPMBENCH_FLAGS=\"$<JOIN:$<FILTER:${flags},EXCLUDE,^-W|^SHELL:|[/\"]>, >\""
  IPMBENCH_DATADIR="${CMAKE_INSTALL_FULL_DATADIR}")

add_executable(ipmbench_program main.cpp)
target_link_libraries(ipmbench_program PRIVATE ipmbench::bench)
ipmbench_compile_options(ipmbench_program)
set_target_properties(ipmbench_program PROPERTIES OUTPUT_NAME ipmbench
                                                  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# Lets the program find the stored baselines by name before it is installed.
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/results/baselines ${PROJECT_BINARY_DIR}/baselines SYMBOLIC)

if(IPMBENCH_MICROBENCH)
  add_subdirectory(micro)
endif()
