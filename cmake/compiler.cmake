# An older compiler would fail far into the build, with errors that do not name the cause.
set(oldest_GNU 11)
set(oldest_Clang 14)
if(NOT DEFINED oldest_${CMAKE_CXX_COMPILER_ID})
  message(WARNING "ipmbench uses the vector extensions of GCC and Clang; ${CMAKE_CXX_COMPILER_ID} is untested.")
elseif(CMAKE_CXX_COMPILER_VERSION VERSION_LESS "${oldest_${CMAKE_CXX_COMPILER_ID}}")
  message(FATAL_ERROR "ipmbench needs GCC ${oldest_GNU} or Clang ${oldest_Clang}, or later, but "
                      "${CMAKE_CXX_COMPILER} is version ${CMAKE_CXX_COMPILER_VERSION}. "
                      "Name another, as in: make clean && CXX=g++-12 make")
endif()

if(NOT IPMBENCH_PORTABLE AND NOT CMAKE_CROSSCOMPILING)
  include(CheckCXXCompilerFlag)
  check_cxx_compiler_flag(-march=native IPMBENCH_HAS_MARCH_NATIVE)
  if(IPMBENCH_HAS_MARCH_NATIVE)
    set(IPMBENCH_NATIVE_FLAG -march=native)
  endif()
endif()

# With AVX-512, GCC 12.2 stores the four doubles {a, a, a, b} as {a, a, a, a}. Narrower moves avoid the fault.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\."
   AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  set(IPMBENCH_WORKAROUNDS -mmove-max=128 -mstore-max=128)
endif()
