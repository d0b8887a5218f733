# CPack's Debian packages: `ingot` holds the program, and `libingot-dev` the library.

set(CPACK_PACKAGE_CONTACT "Ingot maintainers <maintainers@users.noreply.ingot.example>")
set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "time and resource trade-offs for deteriorating jobs")
set(CPACK_COMPONENTS_ALL program library)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME ingot)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS tzdata)
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION
    "Ingot schedules jobs that take longer the later they start, and less long
the more of a resource they get. This package holds the command.")

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libingot-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
# dpkg-shlibdeps cannot see what a static library needs.
list(JOIN ingot_debian_packages ", " CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION
    "Ingot schedules jobs that take longer the later they start, and less long
the more of a resource they get. This package holds the static C++ library,
its headers and its CMake package.")

include(CPack)
