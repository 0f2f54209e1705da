include(CMakeFindDependencyMacro)

# The libraries are static, so what they use must be linked too.
find_dependency(Boost 1.74 CONFIG COMPONENTS iostreams program_options)
find_dependency(fmt)
find_dependency(nlohmann_json)
find_dependency(OpenMP COMPONENTS CXX)

include(${CMAKE_CURRENT_LIST_DIR}/ipmbench-targets.cmake)
