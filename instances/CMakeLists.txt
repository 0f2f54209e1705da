file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
ipmbench_add_layer(instances ${sources})
