file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
ipmbench_add_layer(plotting ${sources})
target_link_libraries(ipmbench_plotting PUBLIC ipmbench::results PRIVATE ${IPMBENCH_FMT})
ipmbench_embed(ipmbench_plotting page/report.css page/report.js)
