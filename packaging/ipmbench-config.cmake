include(CMakeFindDependencyMacro)

# The libraries are static, so what they use must be linked too.
find_dependency(Boost 1.74 CONFIG)
find_dependency(Eigen3 3.4 NO_MODULE)
find_dependency(fmt)
find_dependency(nlohmann_json)
find_dependency(OpenMP COMPONENTS CXX)
find_dependency(Threads)

include(${CMAKE_CURRENT_LIST_DIR}/ipmbench-targets.cmake)
