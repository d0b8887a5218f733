# Shortens the library's build under sanitizers, where CI compiles it twice more.

if(INGOT_SANITIZERS)
    target_precompile_headers(ingot PRIVATE
        <fmt/format.h> <algorithm> <chrono> <cmath> <functional> <map> <memory> <optional> <span>
        <string> <vector>)
endif()

if(INGOT_SANITIZERS STREQUAL "thread")
    set_source_files_properties(src/search/threads.cpp PROPERTIES
        COMPILE_OPTIONS -fno-sanitize=thread COMPILE_DEFINITIONS INGOT_THREAD_SANITIZER
        SKIP_PRECOMPILE_HEADERS ON)
endif()

# Only the solver starts threads, so the thread sanitizer's tests need no more.
if(INGOT_SOLVER_ONLY)
    get_target_property(solver_sources ingot SOURCES)
    file(GLOB_RECURSE other_sources src/io/*.cpp src/report/*.cpp src/generate/*.cpp)
    list(REMOVE_ITEM solver_sources ${other_sources})
    set_target_properties(ingot PROPERTIES SOURCES "${solver_sources}")
endif()
