find_package(GTest REQUIRED)
include(GoogleTest)

# One test program a layer, from every source in the current folder.
function(ipmbench_add_tests layer)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${layer}_tests ${sources})
  target_link_libraries(${layer}_tests PRIVATE ipmbench::${layer} ipmbench::instances GTest::gmock GTest::gtest_main)
  target_include_directories(${layer}_tests PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(${layer}_tests PRIVATE IPMBENCH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Optimizing test code costs more build time than it saves in running.
  target_compile_options(${layer}_tests PRIVATE -O0)
  ipmbench_compile_options(${layer}_tests)
  ipmbench_join_sources(${layer}_tests ${sources})
  gtest_discover_tests(${layer}_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 600)
endfunction()

foreach(layer instances solvers results plotting bench fuzz)
  add_subdirectory(${layer})
endforeach()

# These are built as projects of their own. The target only tells clang-tidy how to compile them.
file(GLOB consumers CONFIGURE_DEPENDS package/*.cpp ${PROJECT_SOURCE_DIR}/examples/*/*.cpp)
add_library(consumers OBJECT EXCLUDE_FROM_ALL ${consumers})
target_link_libraries(consumers PRIVATE ipmbench::ipmbench Eigen3::Eigen)
