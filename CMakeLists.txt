cmake_minimum_required(VERSION 3.25)
project(ingot VERSION 0.1.0 LANGUAGES CXX)

option(INGOT_BUILD_PROGRAM "Build the ingot program" ${PROJECT_IS_TOP_LEVEL})
option(INGOT_BUILD_TESTS "Define the test and benchmark targets" ${PROJECT_IS_TOP_LEVEL})
option(INGOT_WARNINGS_AS_ERRORS "Stop at a compiler warning" ${PROJECT_IS_TOP_LEVEL})
set(INGOT_SANITIZERS "" CACHE STRING "A list for -fsanitize=, such as address,undefined")

include(cmake/compiler.cmake)
include(cmake/dependencies.cmake)

configure_file(cmake/version.hpp.in generated/ingot/version.hpp @ONLY)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS src/cli/*.cpp)
list(REMOVE_ITEM library_sources ${program_sources})

if(NOT library_sources)
    set(library_sources "${PROJECT_BINARY_DIR}/empty.cpp")
    file(TOUCH ${library_sources})
endif()

ingot_require(fmt libfmt-dev)
ingot_require(simdjson libsimdjson-dev)
ingot_require(TBB libtbb-dev)

add_library(ingot STATIC ${library_sources})
add_library(ingot::ingot ALIAS ingot)
ingot_configure_target(ingot)
set_target_properties(ingot PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(ingot PUBLIC include "${PROJECT_BINARY_DIR}/generated")
target_compile_features(ingot PUBLIC cxx_std_20)
target_link_libraries(ingot PRIVATE fmt::fmt simdjson::simdjson TBB::tbb)

if(INGOT_BUILD_PROGRAM AND program_sources)
    ingot_require(CLI11 libcli11-dev)
    add_executable(ingot_program ${program_sources})
    ingot_configure_target(ingot_program)
    set_target_properties(ingot_program PROPERTIES OUTPUT_NAME ingot)
    target_link_libraries(ingot_program PRIVATE ingot::ingot CLI11::CLI11 fmt::fmt)
endif()

if(INGOT_BUILD_TESTS)
    include(cmake/tests.cmake)
    include(cmake/benchmarks.cmake)
endif()
