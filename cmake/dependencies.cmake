find_package(Boost 1.74 REQUIRED CONFIG)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_package(Threads REQUIRED)
find_path(IPMBENCH_RAPIDJSON_INCLUDE rapidjson/encodedstream.h REQUIRED)
if(NOT IPMBENCH_FUZZ)
  find_package(OpenMP REQUIRED COMPONENTS CXX)
endif()

# Static libraries go into programs, since loading shared ones takes longer than solving a small LP. Debian's
# are not position-independent, so a shared object that links our archives gets the shared ones.
set(IPMBENCH_FOR_PROGRAM "$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>")
function(ipmbench_find_library variable name)
  find_library(${variable}_STATIC NAMES lib${name}.a ${name} REQUIRED ${ARGN})
  find_library(${variable}_SHARED NAMES ${name} REQUIRED ${ARGN})
  set(${variable} "$<IF:${IPMBENCH_FOR_PROGRAM},${${variable}_STATIC},${${variable}_SHARED}>" PARENT_SCOPE)
endfunction()

# Only Clp's header is needed now. Its library is loaded when a crossover is asked for.
if(NOT EXISTS "${IPMBENCH_CLP_INCLUDE}/Clp_C_Interface.h")
  unset(IPMBENCH_CLP_INCLUDE CACHE)
endif()
find_path(IPMBENCH_CLP_INCLUDE Clp_C_Interface.h PATH_SUFFIXES coin coin-or)

find_path(IPMBENCH_AMD_INCLUDE amd.h PATH_SUFFIXES suitesparse REQUIRED)
ipmbench_find_library(IPMBENCH_AMD amd)
ipmbench_find_library(IPMBENCH_SUITESPARSE_CONFIG suitesparseconfig)
ipmbench_find_library(IPMBENCH_METIS metis)
ipmbench_find_library(IPMBENCH_MD md)
ipmbench_find_library(IPMBENCH_ZLIB z)
ipmbench_find_library(IPMBENCH_BZIP2 bz2)
ipmbench_find_library(IPMBENCH_LZMA lzma)
# Not Boost's own target, which is either static or shared for all that link it.
ipmbench_find_library(IPMBENCH_PROGRAM_OPTIONS boost_program_options HINTS ${Boost_DIR}/../..)

set(IPMBENCH_OPENMP OpenMP::OpenMP_CXX)
if(PROJECT_IS_TOP_LEVEL AND NOT IPMBENCH_DISPATCH AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  find_library(IPMBENCH_GOMP NAMES libgomp.a gomp REQUIRED HINTS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES}
               NO_CMAKE_FIND_ROOT_PATH)
  list(PREPEND IPMBENCH_OPENMP "$<BUILD_INTERFACE:$<${IPMBENCH_FOR_PROGRAM}:${IPMBENCH_GOMP}>>")
endif()

# Debian has {fmt} only as a shared library, which would load libstdc++ with it. Its headers alone take longer
# to compile, so only a release build uses them.
set(IPMBENCH_FMT $<IF:$<CONFIG:Release>,fmt::fmt-header-only,fmt::fmt>)
