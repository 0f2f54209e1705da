file(GLOB sources CONFIGURE_DEPENDS *.cpp)
ipmbench_add_layer(support ${sources})
target_link_libraries(ipmbench_support PRIVATE fmt::fmt ${IPMBENCH_MD} ${CMAKE_DL_LIBS} Threads::Threads)
