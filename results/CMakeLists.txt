file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
ipmbench_add_layer(results ${sources})
target_link_libraries(ipmbench_results PUBLIC ipmbench::schema PRIVATE ${IPMBENCH_FMT} nlohmann_json::nlohmann_json)
