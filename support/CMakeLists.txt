file(GLOB sources CONFIGURE_DEPENDS *.cpp)
ipmbench_add_layer(support ${sources})
target_link_libraries(ipmbench_support PRIVATE ${IPMBENCH_FMT} ${IPMBENCH_MD} ${CMAKE_DL_LIBS} Threads::Threads)
target_include_directories(ipmbench_support SYSTEM PRIVATE ${IPMBENCH_RAPIDJSON_INCLUDE})
