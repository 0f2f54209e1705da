# The extension module of the Python package. setup.py builds it, and installs the component `python`.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.9 CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
Python_add_library(ipmbench_python MODULE WITH_SOABI ${sources})
set_target_properties(ipmbench_python PROPERTIES OUTPUT_NAME _core CXX_VISIBILITY_PRESET hidden
                                                 EXCLUDE_FROM_ALL ON)
ipmbench_join_sources(ipmbench_python ${sources})
target_link_libraries(ipmbench_python PRIVATE ipmbench::bench ipmbench::study pybind11::headers)
target_link_options(ipmbench_python PRIVATE LINKER:--exclude-libs,ALL,--gc-sections)
# No loop of the binding is hot, and optimizing pybind11's templates further doubles the compile time.
target_compile_options(ipmbench_python PRIVATE $<$<CONFIG:Release>:-O1>)
ipmbench_compile_options(ipmbench_python)

# The package compares these with the processor that it finds itself on.
set(features)
if(NOT IPMBENCH_PORTABLE)
  file(STRINGS /proc/cpuinfo features REGEX "^(flags|Features)" LIMIT_COUNT 1)
endif()
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/processor.txt "${features}\n")

set(component COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS ipmbench_python DESTINATION ipmbench ${component})
install(PROGRAMS $<TARGET_FILE:ipmbench_program> DESTINATION ipmbench_program ${component})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/processor.txt DESTINATION ipmbench_program ${component})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/results/baselines DESTINATION ipmbench_program ${component})
