# Adds `ingot open` to the program. The web code is bundled by esbuild, with the libraries that
# web/package-lock.json pins, and embedded. All of that happens in the build folder.

find_program(INGOT_NPM npm)
find_program(INGOT_NODE NAMES node nodejs)
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
    pkg_check_modules(httplib QUIET IMPORTED_TARGET cpp-httplib)
endif()
if(NOT INGOT_NPM OR NOT INGOT_NODE OR NOT TARGET PkgConfig::httplib)
    message(FATAL_ERROR "The workbench needs Node and cpp-httplib. On Debian and Ubuntu:\n"
        "  apt-get install npm pkgconf libcpp-httplib-dev\n"
        "To build the program without it, set INGOT_BUILD_WORKBENCH to OFF.")
endif()

set(web "${PROJECT_BINARY_DIR}/web")
file(MAKE_DIRECTORY "${web}")
set(pins "${PROJECT_SOURCE_DIR}/web/package.json" "${PROJECT_SOURCE_DIR}/web/package-lock.json")
add_custom_command(OUTPUT "${web}/installed"
    COMMAND ${CMAKE_COMMAND} -E copy ${pins} .
    COMMAND "${INGOT_NPM}" ci --omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error
    COMMAND ${CMAKE_COMMAND} -E touch installed
    DEPENDS ${pins} WORKING_DIRECTORY "${web}" COMMENT "Installing the workbench's libraries" VERBATIM)

file(GLOB_RECURSE web_sources CONFIGURE_DEPENDS web/page/* web/workbench/*)
add_custom_command(OUTPUT "${web}/assets.cpp"
    COMMAND "${INGOT_NODE}" "${PROJECT_SOURCE_DIR}/web/bundle.mjs" "${web}"
    DEPENDS "${web}/installed" web/bundle.mjs examples/forge.xlsx ${web_sources}
    COMMENT "Bundling the workbench" VERBATIM)

target_sources(ingot_program PRIVATE ${workbench_sources} "${web}/assets.cpp")
# cpp-httplib's header is large, and defines macros of its own.
set_source_files_properties("${web}/assets.cpp" src/server/http/serve.cpp PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
set_source_files_properties(src/cli/main.cpp PROPERTIES
    COMPILE_DEFINITIONS INGOT_WITH_WORKBENCH)
target_link_libraries(ingot_program PRIVATE PkgConfig::httplib ingot::nettle)
