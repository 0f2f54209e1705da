find_package(benchmark REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
add_executable(ipmbench_microbench main.cpp kernels.cpp factor_matrix.cpp dense_rate.cpp)
target_link_libraries(ipmbench_microbench PRIVATE ipmbench::solvers benchmark::benchmark Eigen3::Eigen)
set_target_properties(ipmbench_microbench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
ipmbench_compile_options(ipmbench_microbench)
# GCC 12 warns of its own AVX-512 headers.
set_source_files_properties(dense_rate.cpp PROPERTIES COMPILE_OPTIONS "-march=native;-Wno-maybe-uninitialized")

# The yardsticks are optional, and nothing else in the project uses them.
find_library(IPMBENCH_CHOLMOD cholmod)
if(IPMBENCH_CHOLMOD)
  target_sources(ipmbench_microbench PRIVATE cholmod.cpp)
  target_include_directories(ipmbench_microbench SYSTEM PRIVATE ${IPMBENCH_AMD_INCLUDE})
  target_link_libraries(ipmbench_microbench PRIVATE ${IPMBENCH_CHOLMOD} ${CMAKE_DL_LIBS})
  target_compile_definitions(ipmbench_microbench PRIVATE IPMBENCH_HAS_CHOLMOD)
endif()
