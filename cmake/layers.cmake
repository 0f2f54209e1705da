# Warnings and sanitizers, for every target of the project.
function(ipmbench_compile_options target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow ${IPMBENCH_WORKAROUNDS}
                                           $<$<BOOL:${IPMBENCH_WERROR}>:-Werror>)
  # Each compiler would fuse other multiplications and additions, and so round differently.
  target_compile_options(${target} PRIVATE -ffp-contract=off)
  if(IPMBENCH_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all
                                             -fno-omit-frame-pointer)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# Most of a build goes to parsing and instantiating library headers, so the sources of a folder are compiled
# as one text. Their private names must therefore differ.
function(ipmbench_join_sources target)
  if(NOT IPMBENCH_UNITY)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  # GCC takes an included source for a header, where a private type in a lambda would be a fault.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# How the code of a library is compiled: so that it can go into a shared object, yet calls its own functions
# as directly as a program does.
function(ipmbench_library_options target)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition -fvisibility-inlines-hidden
                                           -ffunction-sections -fdata-sections)
  ipmbench_compile_options(${target})
  # Unoptimized and sanitized, the kernels and the statistics would take minutes for one test.
  if(IPMBENCH_SANITIZE AND NOT target MATCHES "_(plotting|study|bench)$")
    target_compile_options(${target} PRIVATE -O1)
  endif()
  ipmbench_join_sources(${target} ${ARGN})
endfunction()

# Gives a target an include folder of its own, in which the given folders and headers of the project, and no
# others, are reached as "ipmbench/...". So what a target does not link, it cannot include either.
function(ipmbench_expose target name)
  set(root ${PROJECT_BINARY_DIR}/include/${name})
  file(REMOVE_RECURSE ${root})
  foreach(path IN LISTS ARGN)
    cmake_path(GET path PARENT_PATH folder)
    file(MAKE_DIRECTORY ${root}/ipmbench/${folder})
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${path} ${root}/ipmbench/${path} SYMBOLIC)
  endforeach()
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${root}>)
endfunction()

# Makes the current folder the library ipmbench::<layer>, from the given sources.
function(ipmbench_add_layer layer)
  set(target ipmbench_${layer})
  add_library(${target} STATIC ${ARGN})
  add_library(ipmbench::${layer} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${layer})
  ipmbench_expose(${target} ${layer} ${layer})
  target_include_directories(${target} PUBLIC $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  ipmbench_library_options(${target} ${ARGN})
endfunction()
