# The target ipmbench::ipmbench, installation, and the Debian package.
set(layers support schema instances solvers results plotting study bench)

configure_file(ipmbench.hpp include/ipmbench/ipmbench.hpp COPYONLY)
add_library(ipmbench_library INTERFACE)
add_library(ipmbench::ipmbench ALIAS ipmbench_library)
set_target_properties(ipmbench_library PROPERTIES EXPORT_NAME ipmbench)
target_include_directories(ipmbench_library INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/include>)

foreach(layer IN LISTS layers)
  target_link_libraries(ipmbench_library INTERFACE ipmbench::${layer})
  install(TARGETS ipmbench_${layer} EXPORT ipmbench)
endforeach()
foreach(header IN LISTS IPMBENCH_PUBLIC_HEADERS)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${PROJECT_SOURCE_DIR}/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ipmbench/${folder})
endforeach()
install(TARGETS ipmbench_library EXPORT ipmbench)
install(TARGETS ipmbench_program)
install(FILES ipmbench.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ipmbench)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/ipmbench)
write_basic_package_version_file(ipmbench-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT ipmbench NAMESPACE ipmbench:: FILE ipmbench-targets.cmake DESTINATION ${package_folder})
install(FILES ipmbench-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/ipmbench-config-version.cmake
        DESTINATION ${package_folder})

install(DIRECTORY ${PROJECT_SOURCE_DIR}/results/baselines ${PROJECT_SOURCE_DIR}/examples
        DESTINATION ${CMAKE_INSTALL_DATADIR}/ipmbench PATTERN build EXCLUDE)
install(FILES completion.bash RENAME ipmbench DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CHANGELOG.md ${PROJECT_SOURCE_DIR}/NOTICE.md
              ${PROJECT_SOURCE_DIR}/CONTRIBUTING.md ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)

if(PROJECT_IS_TOP_LEVEL AND IPMBENCH_PORTABLE)
  include(deb.cmake)
endif()
