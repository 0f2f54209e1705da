# Static libraries where Debian has them: loading shared ones takes longer than solving a small LP.
set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.74 REQUIRED COMPONENTS iostreams program_options)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)

find_path(IPMBENCH_AMD_INCLUDE amd.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(IPMBENCH_AMD NAMES libamd.a amd REQUIRED)
find_library(IPMBENCH_SUITESPARSE_CONFIG NAMES libsuitesparseconfig.a suitesparseconfig REQUIRED)
find_library(IPMBENCH_METIS NAMES libmetis.a metis REQUIRED)
