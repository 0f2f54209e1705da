file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
ipmbench_add_layer(study ${sources})
target_link_libraries(ipmbench_study PUBLIC ipmbench::plotting PRIVATE ${IPMBENCH_FMT})
ipmbench_embed(ipmbench_study study.tsv)
