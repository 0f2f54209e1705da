cmake_minimum_required(VERSION 3.22)
project(my_ipmbench LANGUAGES CXX)

# A method's own loops are timed with it, so they should be optimized.
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

find_package(ipmbench REQUIRED)

add_executable(my_ipmbench main.cpp)
target_link_libraries(my_ipmbench PRIVATE ipmbench::ipmbench)
