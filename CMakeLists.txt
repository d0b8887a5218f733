cmake_minimum_required(VERSION 3.25)
project(ingot VERSION 0.1.0 LANGUAGES CXX)

option(INGOT_BUILD_PROGRAM "Build the ingot program" ${PROJECT_IS_TOP_LEVEL})
option(INGOT_BUILD_TESTS "Define the test and benchmark targets" ${PROJECT_IS_TOP_LEVEL})
option(INGOT_BUILD_PYTHON "Build the Python package" OFF)
option(INGOT_INSTALL "Define the install rules" ${PROJECT_IS_TOP_LEVEL})
option(INGOT_WARNINGS_AS_ERRORS "Stop at a compiler warning" ${PROJECT_IS_TOP_LEVEL})
set(INGOT_SANITIZERS "" CACHE STRING "A list for -fsanitize=, such as address,undefined")

include(cmake/compiler.cmake)
include(cmake/dependencies.cmake)
include(cmake/embed.cmake)

configure_file(cmake/version.hpp.in generated/ingot/version.hpp @ONLY)
file(GLOB page_files CONFIGURE_DEPENDS
    src/report/page/*.html src/report/page/*.css src/report/page/*.js)
ingot_embed(report/page/files.hpp ingot::page::files ${page_files})

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS src/cli/*.cpp)
list(REMOVE_ITEM library_sources ${program_sources})

include(cmake/libraries.cmake)
if(ingot_missing_message)
    message(FATAL_ERROR "${ingot_missing_message}")
endif()

add_library(ingot STATIC ${library_sources})
add_library(ingot::ingot ALIAS ingot)
ingot_configure_target(ingot)
set_target_properties(ingot PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(ingot PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
    "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/generated>")
target_compile_features(ingot PUBLIC cxx_std_20)
target_link_libraries(ingot PRIVATE fmt::fmt simdjson::simdjson TBB::tbb OpenSSL::Crypto)
target_link_libraries(ingot PRIVATE Iconv::Iconv ingot::uchardet)
target_link_libraries(ingot PRIVATE ingot::expat ingot::zip)
include(cmake/sanitized.cmake)

if(INGOT_BUILD_PROGRAM)
    ingot_require(CLI11 libcli11-dev)
    add_executable(ingot_program ${program_sources})
    ingot_configure_target(ingot_program)
    set_target_properties(ingot_program PROPERTIES OUTPUT_NAME ingot)
    target_link_libraries(ingot_program PRIVATE ingot::ingot CLI11::CLI11 fmt::fmt)
endif()

if(INGOT_BUILD_PYTHON)
    add_subdirectory(python)
    if(LINUX)
        set(exports "${PROJECT_SOURCE_DIR}/packaging/python.map")
        target_link_options(ingot_python PRIVATE "LINKER:--version-script=${exports}")
        set_property(TARGET ingot_python APPEND PROPERTY LINK_DEPENDS "${exports}")
    endif()
endif()

# A wheel has a layout of its own.
if(INGOT_INSTALL AND NOT SKBUILD)
    include(cmake/install.cmake)
    if(PROJECT_IS_TOP_LEVEL)
        include(packaging/debian.cmake)
    endif()
endif()

if(INGOT_BUILD_TESTS)
    include(cmake/fuzz.cmake)
    include(cmake/tests.cmake)
    include(cmake/benchmarks.cmake)
endif()
