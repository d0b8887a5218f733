# The fuzz targets, which `ingot_tests` replays with any compiler, and `ingot_fuzz`, which runs them
# under libFuzzer and needs the `fuzz` preset. Built only on request.

find_package(ZLIB QUIET)
if(NOT ZLIB_FOUND)
    ingot_unavailable_target(ingot_fuzz zlib1g-dev)
    return()
endif()

file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/targets/*.cpp)
add_library(ingot_fuzz_targets STATIC EXCLUDE_FROM_ALL ${fuzz_sources})
ingot_configure_target(ingot_fuzz_targets)
target_include_directories(ingot_fuzz_targets PUBLIC fuzz)
target_link_libraries(ingot_fuzz_targets PUBLIC ingot::ingot fmt::fmt PRIVATE ZLIB::ZLIB simdjson::simdjson)

add_executable(ingot_fuzz EXCLUDE_FROM_ALL fuzz/main.cpp)
ingot_configure_target(ingot_fuzz)
target_link_libraries(ingot_fuzz PRIVATE ingot_fuzz_targets)
target_link_options(ingot_fuzz PRIVATE -fsanitize=fuzzer)
