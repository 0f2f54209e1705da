# The first two flags change no value; they let loops with square roots and selections vectorize. Vector
# types pass only between the library's own functions, so notes on their calling convention do not apply.
set(tuning -fno-math-errno -fno-trapping-math -ffp-contract=fast -Wno-psabi $<$<CONFIG:Release>:-O3>
           ${IPMBENCH_NATIVE_FLAG})
# Unoptimized and sanitized, the kernels would take minutes for one test.
if(IPMBENCH_SANITIZE)
  list(APPEND tuning -O1)
endif()

# add_solver_layer(NAME [HEADERS PATH...] [SOURCES PATTERN...] [USES LAYER...] [LINKS TARGET...])
# Makes the folder NAME a target. HEADERS and SOURCES belong to it too, though they lie elsewhere.
function(add_solver_layer layer)
  cmake_parse_arguments(PARSE_ARGV 1 its "" "" "HEADERS;SOURCES;USES;LINKS")
  set(target ipmbench_${layer})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/methods/registry[^/]*$")
  if(its_SOURCES)
    file(GLOB more CONFIGURE_DEPENDS ${its_SOURCES})
    list(APPEND sources ${more})
  endif()
  add_library(${target} OBJECT ${sources})
  ipmbench_expose(${target} ${layer} solvers/${layer} ${its_HEADERS})
  ipmbench_library_options(${target} ${sources})
  target_compile_options(${target} PRIVATE ${tuning})
  list(TRANSFORM its_USES PREPEND ipmbench_)
  target_link_libraries(${target} PUBLIC ${its_USES} ${its_LINKS} PRIVATE OpenMP::OpenMP_CXX)
  set(all_sources ${all_sources} ${sources} PARENT_SCOPE)
  set(objects ${objects} $<TARGET_OBJECTS:${target}> PARENT_SCOPE)
endfunction()

file(GLOB shared CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} *.hpp)
list(REMOVE_ITEM shared solvers/solve.hpp)
set(for_authors ${IPMBENCH_PUBLIC_HEADERS})
list(FILTER for_authors EXCLUDE REGEX "^(bench|plotting|results|solvers/methods)/")

set(objects)
set(all_sources)
add_solver_layer(checker HEADERS ${shared} LINKS ipmbench::instances)
add_solver_layer(linalg HEADERS ${shared} LINKS ipmbench::instances)
add_solver_layer(prepare USES linalg)
add_solver_layer(core USES prepare)
add_solver_layer(newton USES core)
# The methods link no layer: they see the installed headers, as anyone's method does.
add_solver_layer(methods HEADERS ${for_authors} LINKS Eigen3::Eigen)
add_solver_layer(driver HEADERS solvers/solve.hpp SOURCES *.cpp methods/registry*.cpp USES newton checker methods)

target_include_directories(ipmbench_linalg SYSTEM PRIVATE ${IPMBENCH_AMD_INCLUDE})

ipmbench_add_layer(solvers)
target_sources(ipmbench_solvers PRIVATE ${objects})
target_compile_options(ipmbench_solvers PRIVATE ${tuning})
# From version 7, SuiteSparse calls OpenMP too.
set(libraries ${IPMBENCH_AMD} ${IPMBENCH_SUITESPARSE_CONFIG} ${IPMBENCH_METIS} ${IPMBENCH_OPENMP} Threads::Threads
              ${CMAKE_DL_LIBS})
target_link_libraries(ipmbench_solvers PUBLIC ipmbench::instances PRIVATE ${libraries})
target_link_options(ipmbench_solvers INTERFACE LINKER:--undefined=ipmbench_check_processor)

if(IPMBENCH_DISPATCH)
  ipmbench_add_processor_levels(SOURCES ${all_sources} OBJECTS ${objects} OPTIONS ${tuning} LINKS ${libraries})
endif()
