# What the targets need under sanitizers.

if(NOT INGOT_SANITIZERS)
    return()
endif()

if(INGOT_SANITIZERS STREQUAL "thread")
    set_source_files_properties(src/search/threads.cpp PROPERTIES
        COMPILE_OPTIONS -fno-sanitize=thread COMPILE_DEFINITIONS INGOT_THREAD_SANITIZER
        SKIP_PRECOMPILE_HEADERS ON)
endif()

# CI compiles everything twice more, so sources are joined and their templates instrumented once.
set(INGOT_UNIT_SIZE 12 CACHE STRING "Under sanitizers, the most sources to compile as one")
find_package(Python3 REQUIRED COMPONENTS Interpreter)
foreach(target IN ITEMS ingot_core_objects ingot ingot_tests)
    if(NOT TARGET ${target})
        continue()
    endif()
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    execute_process(
        COMMAND "${Python3_EXECUTABLE}" "${PROJECT_SOURCE_DIR}/scripts/units.py"
            ${INGOT_UNIT_SIZE} ${sources}
        OUTPUT_VARIABLE units COMMAND_ERROR_IS_FATAL ANY)
    foreach(source unit IN ZIP_LISTS sources units)
        set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${unit}")
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    # One source's names would shadow another's. The release build finds the real cases.
    target_compile_options(${target} PRIVATE -Wno-shadow)
endforeach()
