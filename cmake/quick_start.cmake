# Loading and relocating shared libraries takes longer than solving a small LP, so a program linked this way
# loads only libc, libm and METIS, of which Debian has no static library.
function(ipmbench_link_for_quick_start program)
  if(IPMBENCH_SANITIZE)
    return()
  endif()
  target_link_options(${program} PRIVATE -no-pie LINKER:--as-needed,--gc-sections,-O1)
  target_link_options(${program} PRIVATE $<$<CONFIG:Release>:-static-libstdc++ -static-libgcc>)
endfunction()
