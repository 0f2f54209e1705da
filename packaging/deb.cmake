install(FILES ${PROJECT_SOURCE_DIR}/LICENSE RENAME copyright TYPE DOC)
# The program contains these libraries, whose licences ask that their notices go with it.
foreach(package libboost-dev libeigen3-dev libfmt-dev nlohmann-json3-dev rapidjson-dev libsuitesparse-dev
                zlib1g-dev libbz2-dev liblzma-dev libmd-dev)
  file(REAL_PATH /usr/share/doc/${package}/copyright notice)
  install(FILES ${notice} RENAME ${package} DESTINATION ${CMAKE_INSTALL_DOCDIR}/third-party OPTIONAL)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The ipmbench developers")
set(CPACK_PACKAGE_DESCRIPTION "Runs many interior-point methods on one linear algebra, checks every answer,
and writes tables, figures and a report. Includes the C++ library.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS_PRIVATE_DIRS ${PROJECT_BINARY_DIR}/lib/ipmbench)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "curl, ca-certificates, qsopt-ex")
if(IPMBENCH_CLP AND IPMBENCH_CLP_INCLUDE)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", coinor-libclp1")
endif()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gnuplot-nox | gnuplot")
# The peers, then what a project that links the library needs.
string(JOIN ", " CPACK_DEBIAN_PACKAGE_SUGGESTS coinor-clp glpk-utils bash-completion
       g++ cmake libeigen3-dev libboost-program-options-dev libfmt-dev nlohmann-json3-dev
       libsuitesparse-dev libmetis-dev zlib1g-dev libbz2-dev liblzma-dev libmd-dev)
include(CPack)
