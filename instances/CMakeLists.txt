# The catalog is compiled in, so an installed program needs no data files.
file(READ catalog.tsv IPMBENCH_CATALOG)
configure_file(catalog_text.hpp.in catalog_text.hpp @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS catalog.tsv)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
ipmbench_add_layer(instances ${sources})
target_include_directories(ipmbench_instances PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(ipmbench_instances
  PUBLIC ipmbench::support Eigen3::Eigen
  PRIVATE ${IPMBENCH_FMT} ${IPMBENCH_ZLIB} ${IPMBENCH_BZIP2} ${IPMBENCH_LZMA})
target_compile_options(ipmbench_instances PRIVATE -Wno-overlength-strings)  # The catalog is one.
