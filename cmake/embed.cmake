# ingot_embed(HEADER NAMESPACE FILE...) writes the generated header HEADER. It holds the text of each
# file as a std::string_view named after the file: page.css becomes NAMESPACE::page_css.
#
# This happens when CMake configures, so that clang-tidy finds the header without a build. Editing
# one of the files makes the next build configure again.
function(ingot_embed header namespace)
    set(code "#pragma once\n\n#include <string_view>\n\nnamespace ${namespace} {\n\n")
    foreach(path IN LISTS ARGN)
        file(READ "${path}" text)
        cmake_path(GET path FILENAME name)
        string(MAKE_C_IDENTIFIER "${name}" name)
        string(APPEND code
            "inline constexpr std::string_view ${name} = R\"embedded(${text})embedded\";\n\n")
    endforeach()
    string(APPEND code "}  // namespace ${namespace}\n")

    set(output "${PROJECT_BINARY_DIR}/generated/${header}")
    file(WRITE "${output}.new" "${code}")
    file(COPY_FILE "${output}.new" "${output}" ONLY_IF_DIFFERENT)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
endfunction()
