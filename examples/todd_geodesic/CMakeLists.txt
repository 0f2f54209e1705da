cmake_minimum_required(VERSION 3.22)
project(todd_geodesic LANGUAGES CXX)

find_package(ipmbench REQUIRED)

add_executable(todd_geodesic main.cpp)
target_link_libraries(todd_geodesic PRIVATE ipmbench::solvers)
