# One GoogleTest program, `ingot_tests`, from every source under tests/. Built only on request.

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS tests/*.cpp)

# With a prefix, keep only the sources that define such a suite, and support code that defines none.
set(INGOT_TEST_SUITE_PREFIX "" CACHE STRING "Build only the test suites whose name starts so")
if(INGOT_TEST_SUITE_PREFIX)
    foreach(source IN LISTS test_sources)
        file(STRINGS "${source}" definitions REGEX "^(TYPED_)?TEST(_F|_P)?\\(")
        if(definitions AND NOT definitions MATCHES "\\(${INGOT_TEST_SUITE_PREFIX}")
            list(REMOVE_ITEM test_sources "${source}")
        endif()
    endforeach()
endif()

find_package(GTest CONFIG QUIET)
find_library(INGOT_GMP gmp)
find_library(INGOT_GMPXX gmpxx)
if(NOT GTest_FOUND OR NOT INGOT_GMP OR NOT INGOT_GMPXX OR NOT (INGOT_CORE_ONLY OR TARGET ingot_fuzz_targets))
    ingot_unavailable_target(ingot_tests "libgtest-dev libgmp-dev zlib1g-dev")
    return()
endif()

add_executable(ingot_tests EXCLUDE_FROM_ALL ${test_sources})
ingot_configure_target(ingot_tests)
target_include_directories(ingot_tests PRIVATE tests)
target_compile_definitions(ingot_tests PRIVATE INGOT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
if(INGOT_SANITIZERS OR CMAKE_CROSSCOMPILING)
    target_compile_definitions(ingot_tests PRIVATE INGOT_SLOW_TESTS)
endif()
# Test bodies take far longer to optimise than to run.
target_compile_options(ingot_tests PRIVATE -O1)
target_precompile_headers(ingot_tests PRIVATE
    <gtest/gtest.h> <algorithm> <chrono> <cmath> <filesystem> <functional> <random> <ranges>)
target_link_libraries(ingot_tests PRIVATE GTest::gtest_main fmt::fmt ${INGOT_GMPXX} ${INGOT_GMP})
if(INGOT_CORE_ONLY)
    target_link_libraries(ingot_tests PRIVATE ingot::core)
else()
    target_link_libraries(ingot_tests PRIVATE ingot::ingot simdjson::simdjson ingot_fuzz_targets)
endif()
