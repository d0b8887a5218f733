# What find_package(ingot) reads. Defines ingot::ingot and ingot::core. With COMPONENTS core it
# defines only the second, and needs only its libraries.

include("${CMAKE_CURRENT_LIST_DIR}/libraries.cmake")
set(ingot_whole_targets "${CMAKE_CURRENT_LIST_DIR}/ingot-targets.cmake")
if(ingot_FIND_COMPONENTS STREQUAL "core")
    set(ingot_missing_message "${ingot_core_missing_message}")
    set(ingot_whole_targets "")
elseif(NOT EXISTS "${ingot_whole_targets}")
    set(ingot_missing_message "Only ingot::core is installed here: ask for COMPONENTS core.")
endif()
if(ingot_missing_message)
    set(ingot_FOUND FALSE)
    set(ingot_NOT_FOUND_MESSAGE "${ingot_missing_message}")
    return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/ingot-core-targets.cmake")
if(ingot_whole_targets)
    include("${ingot_whole_targets}")
endif()
