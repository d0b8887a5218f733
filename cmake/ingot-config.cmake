# What find_package(ingot) reads. Defines ingot::ingot.

include("${CMAKE_CURRENT_LIST_DIR}/libraries.cmake")
if(ingot_missing_message)
    set(ingot_FOUND FALSE)
    set(ingot_NOT_FOUND_MESSAGE "${ingot_missing_message}")
    return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/ingot-targets.cmake")
