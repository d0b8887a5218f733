# The target `ingot_python` leaves an importable package in this folder of the build tree. The
# install component `python` holds what a wheel needs beside the Python sources.

if(NOT TARGET ingot_program)
    message(FATAL_ERROR "The Python package carries the program: set INGOT_BUILD_PROGRAM to ON")
endif()

find_package(Python 3.11 QUIET COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
    message(FATAL_ERROR "Ingot needs Python 3.11 or newer, with its headers. "
        "On Debian and Ubuntu: apt-get install python3-dev")
endif()
execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
    OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(nanobind CONFIG QUIET)
if(NOT nanobind_FOUND)
    message(FATAL_ERROR "Ingot needs nanobind: ${Python_EXECUTABLE} -m pip install nanobind")
endif()

set(package "${CMAKE_CURRENT_BINARY_DIR}/ingot")

file(GLOB binding_sources CONFIGURE_DEPENDS bindings/*.cpp)
nanobind_add_module(ingot_python NB_SUPPRESS_WARNINGS ${binding_sources})
ingot_configure_target(ingot_python)
set_target_properties(ingot_python PROPERTIES
    OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${package}")
target_link_libraries(ingot_python PRIVATE ingot::ingot fmt::fmt)
add_dependencies(ingot_python ingot_program)

file(MAKE_DIRECTORY "${package}/bin")
file(GLOB package_files CONFIGURE_DEPENDS ingot/*.py ingot/*.pyi ingot/py.typed)
foreach(path IN LISTS package_files)
    cmake_path(GET path FILENAME name)
    file(CREATE_LINK "${path}" "${package}/${name}" SYMBOLIC)
endforeach()
add_custom_command(TARGET ingot_python POST_BUILD
    COMMAND ${CMAKE_COMMAND} -E create_symlink $<TARGET_FILE:ingot_program> "${package}/bin/ingot"
    VERBATIM)

install(TARGETS ingot_python LIBRARY DESTINATION ingot COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS ingot_program RUNTIME DESTINATION ingot/bin COMPONENT python EXCLUDE_FROM_ALL)
