# A project of its own, which scripts/check-consumers.sh builds against ipmbench as an outsider would.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(IPMBENCH_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(ipmbench GIT_REPOSITORY ${IPMBENCH_GIT_URL} GIT_TAG ${IPMBENCH_GIT_TAG})
  FetchContent_MakeAvailable(ipmbench)
else()
  find_package(ipmbench 0.1 REQUIRED)
endif()
find_package(Eigen3 REQUIRED NO_MODULE)

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE ipmbench::ipmbench Eigen3::Eigen)

add_executable(model_consumer model_consumer.cpp)
target_link_libraries(model_consumer PRIVATE ipmbench::instances)

add_library(plugin SHARED plugin.cpp)
target_link_libraries(plugin PRIVATE ipmbench::ipmbench)
target_link_options(plugin PRIVATE LINKER:--no-undefined)
add_executable(plugin_host plugin_host.cpp)
target_link_libraries(plugin_host PRIVATE plugin)

# The two programs of docs/library.md, and a method in plain loops. None of them gets Eigen.
foreach(program manual_solve manual_experiment method_without_eigen)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE ipmbench::ipmbench)
endforeach()
