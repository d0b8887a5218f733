# Finds what the library links to. It is static, so the installed CMake package runs this file too.
#
# Sets ingot_debian_packages to the packages that hold those libraries, and ingot_missing_message
# to what to install, or to nothing if all were found. ingot_core_missing_message is the same for
# ingot::core.

set(ingot_debian_packages "")
set(ingot_missing_packages "")

macro(ingot_note_library target debian_package)
    list(APPEND ingot_debian_packages ${debian_package})
    if(NOT TARGET ${target})
        list(APPEND ingot_missing_packages ${debian_package})
    endif()
endmacro()

# Further arguments go to find_package.
macro(ingot_find_package target debian_package)
    if(NOT TARGET ${target})
        find_package(${ARGN} QUIET)
    endif()
    ingot_note_library(${target} ${debian_package})
endmacro()

# For a library without a usable CMake package. Defines the target ingot::NAME.
macro(ingot_find_library name header debian_package)
    find_path(INGOT_${name}_INCLUDE_DIR ${header})
    find_library(INGOT_${name}_LIBRARY ${name})
    if(INGOT_${name}_INCLUDE_DIR AND INGOT_${name}_LIBRARY AND NOT TARGET ingot::${name})
        add_library(ingot::${name} UNKNOWN IMPORTED)
        set_target_properties(ingot::${name} PROPERTIES
            IMPORTED_LOCATION "${INGOT_${name}_LIBRARY}"
            INTERFACE_INCLUDE_DIRECTORIES "${INGOT_${name}_INCLUDE_DIR}")
    endif()
    ingot_note_library(ingot::${name} ${debian_package})
endmacro()

function(ingot_say_what_is_missing variable)
    set(${variable} "" PARENT_SCOPE)
    if(ingot_missing_packages)
        list(JOIN ingot_missing_packages " " packages)
        # CMake does not wrap an indented line, so the command can be copied.
        set(${variable}
            "Ingot needs more libraries. On Debian and Ubuntu:\n  apt-get install ${packages}\n"
            PARENT_SCOPE)
    endif()
endfunction()

ingot_find_package(fmt::fmt libfmt-dev fmt CONFIG)
ingot_find_package(TBB::tbb libtbb-dev TBB CONFIG)
ingot_say_what_is_missing(ingot_core_missing_message)

ingot_find_package(simdjson::simdjson libsimdjson-dev simdjson CONFIG)
ingot_find_package(Iconv::Iconv libc6-dev Iconv)
ingot_find_library(utf8proc utf8proc.h libutf8proc-dev)
ingot_find_library(nettle nettle/sha2.h nettle-dev)
ingot_find_library(xlsxwriter xlsxwriter.h libxlsxwriter-dev)
ingot_find_library(uchardet uchardet/uchardet.h libuchardet-dev)
ingot_find_library(expat expat.h libexpat1-dev)
# Debian's CMake package for libzip fails unless the zip tools are installed too.
ingot_find_library(zip zip.h libzip-dev)
ingot_say_what_is_missing(ingot_missing_message)
