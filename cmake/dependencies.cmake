# Errors that say what to install, for targets other than the library.

macro(ingot_require package debian_package)
    find_package(${package} CONFIG QUIET)
    if(NOT ${package}_FOUND)
        message(FATAL_ERROR
            "Ingot needs ${package}. On Debian and Ubuntu:\n  apt-get install ${debian_package}\n")
    endif()
endmacro()

# An optional target whose libraries are absent: configuring succeeds, and building it explains.
function(ingot_unavailable_target target debian_packages)
    add_custom_target(${target}
        COMMAND ${CMAKE_COMMAND} -E echo
            "${target} needs more libraries. On Debian and Ubuntu: apt-get install ${debian_packages}"
        COMMAND ${CMAKE_COMMAND} -E false
        VERBATIM)
endfunction()
