# The first two flags change no value; they let loops with square roots and selections vectorize. Vector
# types pass only between the library's own functions, so notes on their calling convention do not apply.
set(tuning -fno-math-errno -fno-trapping-math -Wno-psabi $<$<CONFIG:Release>:-O3>
           ${IPMBENCH_NATIVE_FLAG})
# On AVX-512, Eigen would take square roots by an approximation. core/arrays.hpp explains the second name.
list(APPEND tuning -DEIGEN_FAST_MATH=0 -DIPMBENCH_BUILT_IN)
# Through a header, another width compiles only those sources anew that depend on it.
file(CONFIGURE OUTPUT width/register_width.hpp CONTENT "#cmakedefine IPMBENCH_WIDTH @IPMBENCH_WIDTH@\n")
# Eigen takes its width from the instruction set.
if(IPMBENCH_WIDTH MATCHES "[24]")
  include(CheckCXXSymbolExists)
  set(CMAKE_REQUIRED_FLAGS ${IPMBENCH_NATIVE_FLAG})
  check_cxx_symbol_exists(__AVX512F__ "" IPMBENCH_HAS_AVX512)
  if(IPMBENCH_HAS_AVX512)
    list(APPEND tuning -mno-avx512f)
  endif()
endif()

# add_solver_layer(NAME [HEADERS PATH...] [SOURCES PATTERN...] [USES LAYER...] [LINKS TARGET...])
# Makes a target of the folder NAME, if there is one, and of the HEADERS and SOURCES.
function(add_solver_layer layer)
  cmake_parse_arguments(PARSE_ARGV 1 its "" "" "HEADERS;SOURCES;USES;LINKS")
  set(target ipmbench_${layer})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(its_SOURCES)
    file(GLOB more CONFIGURE_DEPENDS ${its_SOURCES})
    list(APPEND sources ${more})
  endif()
  add_library(${target} OBJECT ${sources})
  if(IS_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${layer})
    list(APPEND its_HEADERS solvers/${layer})
  endif()
  ipmbench_expose(${target} ${layer} ${its_HEADERS})
  ipmbench_library_options(${target} ${sources})
  target_compile_options(${target} PRIVATE ${tuning})
  list(TRANSFORM its_USES PREPEND ipmbench_)
  target_link_libraries(${target} PUBLIC ${its_USES} ${its_LINKS} PRIVATE OpenMP::OpenMP_CXX ${IPMBENCH_FMT})
  set(all_sources ${all_sources} ${sources} PARENT_SCOPE)
  set(objects ${objects} $<TARGET_OBJECTS:${target}> PARENT_SCOPE)
endfunction()

set(for_authors ${IPMBENCH_PUBLIC_HEADERS})
list(FILTER for_authors EXCLUDE REGEX "^(bench|plotting|results|study|solvers/methods)/|^solvers/(solve|registry)")

set(objects)
set(all_sources)
add_solver_layer(checker LINKS ipmbench::instances)
add_solver_layer(linalg LINKS ipmbench::instances ipmbench::schema)
add_solver_layer(outcome HEADERS solvers/outcome.hpp solvers/tolerances.hpp SOURCES outcome.cpp USES linalg)
add_solver_layer(standard_form USES outcome)
add_solver_layer(presolve USES standard_form)
add_solver_layer(newton USES standard_form)
add_solver_layer(core USES newton)
# The methods link no layer: they see the installed headers, as anyone's method does.
add_solver_layer(methods HEADERS ${for_authors} LINKS Eigen3::Eigen)
add_solver_layer(finishing USES newton checker)
add_solver_layer(driver USES core presolve finishing)
add_solver_layer(extended USES driver)
add_solver_layer(crossover USES finishing)
add_solver_layer(exact USES finishing)
add_solver_layer(solve HEADERS solvers/solve.hpp solvers/registry.hpp
                 SOURCES solve.cpp registry.cpp processor_check.cpp USES extended crossover exact methods)

target_include_directories(ipmbench_linalg SYSTEM PRIVATE ${IPMBENCH_AMD_INCLUDE})
if(IPMBENCH_CLP AND IPMBENCH_CLP_INCLUDE)
  set_source_files_properties(crossover/clp.cpp PROPERTIES COMPILE_DEFINITIONS IPMBENCH_WITH_CLP
                                                           COMPILE_OPTIONS "-isystem;${IPMBENCH_CLP_INCLUDE}")
endif()

ipmbench_add_layer(solvers)
target_sources(ipmbench_solvers PRIVATE ${objects})
foreach(target ipmbench_linalg ipmbench_solvers)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/width>)
endforeach()
target_compile_options(ipmbench_solvers PRIVATE ${tuning})
# From version 7, SuiteSparse calls OpenMP too.
set(libraries ${IPMBENCH_AMD} ${IPMBENCH_SUITESPARSE_CONFIG} ${IPMBENCH_METIS} ${IPMBENCH_OPENMP} ${IPMBENCH_FMT}
              Threads::Threads)
target_link_libraries(ipmbench_solvers PUBLIC ipmbench::instances ipmbench::schema PRIVATE ${libraries})
target_link_options(ipmbench_solvers INTERFACE LINKER:--undefined=ipmbench_check_processor)

if(IPMBENCH_DISPATCH)
  ipmbench_add_processor_levels(SOURCES ${all_sources} OBJECTS ${objects} OPTIONS ${tuning} LINKS ${libraries})
endif()
