cmake_minimum_required(VERSION 3.22)
project(ipmbench VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "A laboratory for interior-point methods in linear programming")

option(IPMBENCH_PORTABLE "Build for any processor of this architecture, not for the host's" OFF)
option(IPMBENCH_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(IPMBENCH_MICROBENCH "Build the Google Benchmark kernels" OFF)
option(IPMBENCH_WERROR "Treat compiler warnings as errors" OFF)
option(IPMBENCH_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(IPMBENCH_FUZZ "Build only the readers' libFuzzer targets; needs Clang" OFF)
# A compiler cache gains more from small pieces.
include(CMakeDependentOption)
cmake_dependent_option(IPMBENCH_UNITY "Compile the sources of a folder together" ON
                       "NOT CMAKE_CXX_COMPILER_LAUNCHER" OFF)
cmake_dependent_option(IPMBENCH_DISPATCH "Let the portable program choose among SSE2, AVX2 and AVX-512" ON
                       "IPMBENCH_PORTABLE;PROJECT_IS_TOP_LEVEL;CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

include(GNUInstallDirs)
include(cmake/compiler.cmake)
include(cmake/dependencies.cmake)
include(cmake/layers.cmake)
include(cmake/processor_levels.cmake)
include(cmake/public_headers.cmake)

if(IPMBENCH_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
  add_subdirectory(support)
  add_subdirectory(instances)
  add_subdirectory(tests/fuzz)
  return()
endif()

add_subdirectory(support)
add_subdirectory(instances)
add_subdirectory(solvers)
add_subdirectory(results)
add_subdirectory(plotting)
add_subdirectory(bench)

# Nothing in these is timed, and optimizing them fully takes half as long again.
if(IPMBENCH_UNITY)
  foreach(layer results plotting bench)
    target_compile_options(ipmbench_${layer} PRIVATE $<$<CONFIG:Release>:-O1>)
  endforeach()
endif()

if(IPMBENCH_DISPATCH)
  ipmbench_link_processor_levels(ipmbench_program)
else()
  include(cmake/quick_start.cmake)
  ipmbench_link_for_quick_start(ipmbench_program)
endif()
add_subdirectory(packaging)

if(IPMBENCH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
