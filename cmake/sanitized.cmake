# What the libraries need under sanitizers.

if(NOT INGOT_SANITIZERS)
    return()
endif()

# CI compiles them twice more, so their builds are shortened.
foreach(target IN ITEMS ingot_core_objects ingot)
    if(TARGET ${target})
        target_precompile_headers(${target} PRIVATE
            <fmt/format.h> <algorithm> <chrono> <cmath> <functional> <map> <memory> <optional>
            <span> <string> <vector>)
    endif()
endforeach()

if(INGOT_SANITIZERS STREQUAL "thread")
    set_source_files_properties(src/search/threads.cpp PROPERTIES
        COMPILE_OPTIONS -fno-sanitize=thread COMPILE_DEFINITIONS INGOT_THREAD_SANITIZER
        SKIP_PRECOMPILE_HEADERS ON)
endif()
