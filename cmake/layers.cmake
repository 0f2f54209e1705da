# Warnings and sanitizers, for every target of the project.
function(ipmbench_compile_options target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow
                                           $<$<BOOL:${IPMBENCH_WERROR}>:-Werror>)
  if(IPMBENCH_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all
                                             -fno-omit-frame-pointer)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# Makes the current folder the library ipmbench::<layer>, from the given sources. Its headers are reached
# as "ipmbench/<layer>/..." through an include folder of its own, so a target that does not link a layer
# cannot include it either.
function(ipmbench_add_layer layer)
  set(target ipmbench_${layer})
  set(include_root ${PROJECT_BINARY_DIR}/include/${layer})
  file(MAKE_DIRECTORY ${include_root}/ipmbench)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${include_root}/ipmbench/${layer} SYMBOLIC)

  add_library(${target} STATIC ${ARGN})
  add_library(ipmbench::${layer} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${layer})
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${include_root}>
                                              $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_compile_options(${target} PRIVATE -ffunction-sections -fdata-sections)
  ipmbench_compile_options(${target})
endfunction()
