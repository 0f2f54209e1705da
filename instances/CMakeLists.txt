file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
ipmbench_add_layer(instances ${sources})
target_link_libraries(ipmbench_instances PRIVATE fmt::fmt ${IPMBENCH_MD})
