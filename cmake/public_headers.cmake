# IPMBENCH_PUBLIC_HEADERS: all that is installed, and all that a built-in method may include. They are the
# headers named here and in packaging/ipmbench.hpp, with those that these include.
file(GLOB pending CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} solvers/core/*.hpp solvers/methods/parts/*.hpp
     instances/eigen_model.hpp)
list(APPEND pending packaging/ipmbench.hpp)

set(IPMBENCH_PUBLIC_HEADERS)
while(pending)
  list(POP_FRONT pending header)
  if(NOT header IN_LIST IPMBENCH_PUBLIC_HEADERS)
    list(APPEND IPMBENCH_PUBLIC_HEADERS ${header})
    file(STRINGS ${PROJECT_SOURCE_DIR}/${header} included REGEX "^#include \"ipmbench/")
    list(TRANSFORM included REPLACE "^#include \"ipmbench/([^\"]*)\".*" "\\1")
    list(APPEND pending ${included})
  endif()
endwhile()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${IPMBENCH_PUBLIC_HEADERS})
list(REMOVE_ITEM IPMBENCH_PUBLIC_HEADERS packaging/ipmbench.hpp)
