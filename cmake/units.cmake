# Joins sources into larger units. Most of the time for a source goes to the standard headers and
# their templates, which a unit reads once, so a first build is several times as fast.

set(INGOT_UNIT_SIZE 16 CACHE STRING "The most sources to compile as one; 1 compiles each alone")
# Python finds the sources whose private names would clash. Without it, each is compiled alone.
find_package(Python3 QUIET COMPONENTS Interpreter)
if(INGOT_UNIT_SIZE LESS 2 OR NOT Python3_FOUND)
    return()
endif()

foreach(target IN ITEMS ingot_core_objects ingot ingot_program ingot_tests)
    if(NOT TARGET ${target})
        continue()
    endif()
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    list(REMOVE_ITEM sources "${PROJECT_BINARY_DIR}/web/assets.cpp")
    execute_process(
        COMMAND "${Python3_EXECUTABLE}" "${PROJECT_SOURCE_DIR}/scripts/units.py"
            ${INGOT_UNIT_SIZE} ${sources}
        OUTPUT_VARIABLE units COMMAND_ERROR_IS_FATAL ANY)
    foreach(source unit IN ZIP_LISTS sources units)
        set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${unit}")
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    # One source's names would shadow another's. The preset `dev` finds the real cases.
    target_compile_options(${target} PRIVATE -Wno-shadow)
endforeach()
