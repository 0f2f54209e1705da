file(GLOB sources CONFIGURE_DEPENDS *.cpp)
ipmbench_add_layer(schema ${sources})
target_link_libraries(ipmbench_schema PUBLIC ipmbench::support PRIVATE ${IPMBENCH_FMT})
