cmake_minimum_required(VERSION 3.22)
project(ipmbench VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "A laboratory for interior-point methods in linear programming")

option(IPMBENCH_PORTABLE "Build for any processor of this architecture, not for the host's" OFF)
option(IPMBENCH_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(IPMBENCH_MICROBENCH "Build the Google Benchmark kernels" OFF)
option(IPMBENCH_WERROR "Treat compiler warnings as errors" OFF)
option(IPMBENCH_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/layers.cmake)

add_subdirectory(instances)
add_subdirectory(solvers)
add_subdirectory(results)
add_subdirectory(plotting)
add_subdirectory(bench)

if(IPMBENCH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
