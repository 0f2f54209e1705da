# Loading and relocating shared libraries takes longer than solving a small LP, so a program linked this way
# loads only libc, libm and METIS, of which Debian has no static library.
function(ipmbench_link_for_quick_start program)
  if(IPMBENCH_SANITIZE)
    return()
  endif()
  target_link_options(${program} PRIVATE -no-pie LINKER:--as-needed,--gc-sections,-O1)
  # The instantiations are those of two versions. With another, libfmt.so is loaded, and libstdc++.so with it.
  if(fmt_VERSION MATCHES "^(9|10)\\.")
    target_sources(${program} PRIVATE ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/static_fmt.cpp)
    target_link_libraries(${program} PRIVATE fmt::fmt)
    target_link_options(${program} PRIVATE -static-libstdc++ -static-libgcc)
  endif()
endfunction()
