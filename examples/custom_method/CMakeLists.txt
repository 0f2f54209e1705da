cmake_minimum_required(VERSION 3.22)
project(my_ipmbench LANGUAGES CXX)

# A method's own loops are timed with it, so they get the flags that the built-in methods have. The last two
# let its numbers repeat on other machines.
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

add_compile_options(-march=native -fno-math-errno -fno-trapping-math -ffp-contract=off -DEIGEN_FAST_MATH=0)

find_package(ipmbench REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)

add_executable(my_ipmbench main.cpp)
target_link_libraries(my_ipmbench PRIVATE ipmbench::ipmbench Eigen3::Eigen)
