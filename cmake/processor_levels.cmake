# A portable program on x86-64 loads the solver as a shared library, which is built for SSE2, for AVX2 and for
# AVX-512. The C library's loader takes the best that the processor has, from its glibc-hwcaps folders.
function(ipmbench_add_processor_levels)
  cmake_parse_arguments(PARSE_ARGV 0 solver "" "" "SOURCES;OBJECTS;OPTIONS;LINKS")
  foreach(level x86-64 x86-64-v3 x86-64-v4)
    set(target ipmbench_solvers_${level})
    if(level STREQUAL x86-64)
      set(folder ipmbench)
      add_library(${target} SHARED ${solver_OBJECTS})
    else()
      set(folder ipmbench/glibc-hwcaps/${level})
      add_library(${target} SHARED ${solver_SOURCES})
    endif()
    ipmbench_library_options(${target})
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ipmbench_solvers
                                               LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/${folder})
    target_compile_options(${target} PRIVATE ${solver_OPTIONS} -march=${level})
    target_include_directories(${target} PRIVATE $<TARGET_PROPERTY:ipmbench_solvers,INCLUDE_DIRECTORIES>)
    target_include_directories(${target} SYSTEM PRIVATE ${IPMBENCH_AMD_INCLUDE})
    target_link_libraries(${target} PRIVATE ipmbench::instances ipmbench::schema ${solver_LINKS})
    # It must call its own copies of inline functions, not the program's, and bind them before any is timed.
    target_link_options(${target} PRIVATE LINKER:-Bsymbolic-functions,--exclude-libs,ALL,--gc-sections,-z,now)
    install(TARGETS ${target} LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/${folder})
  endforeach()
endfunction()

# The shared library comes before the solver's archive, of which nothing is then needed.
function(ipmbench_link_processor_levels program)
  target_link_libraries(${program} PRIVATE ipmbench_solvers_x86-64)
  add_dependencies(${program} ipmbench_solvers_x86-64-v3 ipmbench_solvers_x86-64-v4)
  target_link_options(${program} PRIVATE -no-pie LINKER:--as-needed,--gc-sections,-z,now)
  file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  # One path for the build folder and one for the installation. CMake's own would search the working folder too.
  set_target_properties(${program} PROPERTIES BUILD_WITH_INSTALL_RPATH ON
                                              INSTALL_RPATH "$ORIGIN/lib/ipmbench;$ORIGIN/${libraries}/ipmbench")
endfunction()
