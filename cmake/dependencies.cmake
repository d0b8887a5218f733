# Finding libraries, with errors that say what to install.

macro(ingot_require package debian_package)
    find_package(${package} CONFIG QUIET)
    if(NOT ${package}_FOUND)
        message(FATAL_ERROR
            "Ingot needs ${package}. On Debian and Ubuntu: apt-get install ${debian_package}")
    endif()
endmacro()

# For a library without a usable CMake package. Defines the target ingot::NAME.
function(ingot_require_library name header debian_package)
    find_path(INGOT_${name}_INCLUDE_DIR ${header})
    find_library(INGOT_${name}_LIBRARY ${name})
    if(NOT INGOT_${name}_INCLUDE_DIR OR NOT INGOT_${name}_LIBRARY)
        message(FATAL_ERROR
            "Ingot needs lib${name}. On Debian and Ubuntu: apt-get install ${debian_package}")
    endif()
    add_library(ingot::${name} UNKNOWN IMPORTED GLOBAL)
    set_target_properties(ingot::${name} PROPERTIES
        IMPORTED_LOCATION "${INGOT_${name}_LIBRARY}"
        INTERFACE_INCLUDE_DIRECTORIES "${INGOT_${name}_INCLUDE_DIR}")
endfunction()

# An optional target whose libraries are absent: configuring succeeds, and building it explains.
function(ingot_unavailable_target target debian_packages)
    add_custom_target(${target}
        COMMAND ${CMAKE_COMMAND} -E echo
            "${target} needs more libraries. On Debian and Ubuntu: apt-get install ${debian_packages}"
        COMMAND ${CMAKE_COMMAND} -E false
        VERBATIM)
endfunction()
