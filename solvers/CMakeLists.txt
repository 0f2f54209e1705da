file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
ipmbench_add_layer(solvers ${sources})
target_include_directories(ipmbench_solvers SYSTEM PRIVATE ${IPMBENCH_AMD_INCLUDE})
target_link_libraries(ipmbench_solvers
  PUBLIC ipmbench::instances
  PRIVATE OpenMP::OpenMP_CXX ${IPMBENCH_AMD} ${IPMBENCH_SUITESPARSE_CONFIG} ${IPMBENCH_METIS})

# The first two flags change no value; they let loops with square roots and selections vectorize. Vector
# types pass only between the library's own functions, so notes on their calling convention do not apply.
set(tuning -fno-math-errno -fno-trapping-math -ffp-contract=fast -Wno-psabi)
if(NOT IPMBENCH_PORTABLE)
  list(APPEND tuning -march=native)
endif()
target_compile_options(ipmbench_solvers PRIVATE ${tuning} $<$<CONFIG:Release>:-O3>)
