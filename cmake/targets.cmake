# The two libraries. ingot::core is the solver alone, and ingot::ingot is everything. Each is one
# whole archive, made from the same objects.

function(ingot_glob_folders variable)
    list(TRANSFORM ARGN REPLACE ".+" "src/\\0/*.cpp")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARGN})
    set(${variable} ${sources} PARENT_SCOPE)
endfunction()

function(ingot_add_library target)
    add_library(${target} ${ARGN})
    ingot_configure_target(${target})
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_include_directories(${target} PUBLIC
        "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
        "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/generated>")
    target_compile_features(${target} PUBLIC cxx_std_20)
    target_link_libraries(${target} PRIVATE fmt::fmt TBB::tbb)
endfunction()

ingot_glob_folders(core_sources numeric curve model search shop methods solve)
ingot_add_library(ingot_core_objects OBJECT ${core_sources})
ingot_add_library(ingot_core STATIC $<TARGET_OBJECTS:ingot_core_objects>)
add_library(ingot::core ALIAS ingot_core)
set_target_properties(ingot_core PROPERTIES EXPORT_NAME core)

if(INGOT_SANITIZERS STREQUAL "thread")
    set_source_files_properties(src/search/threads.cpp PROPERTIES
        COMPILE_OPTIONS -fno-sanitize=thread COMPILE_DEFINITIONS INGOT_THREAD_SANITIZER
        SKIP_PRECOMPILE_HEADERS ON)
endif()

if(INGOT_CORE_ONLY)
    return()
endif()

file(GLOB_RECURSE other_sources CONFIGURE_DEPENDS src/*.cpp)
ingot_glob_folders(program_sources cli)
ingot_glob_folders(workbench_sources server/http)
list(APPEND workbench_sources "${PROJECT_SOURCE_DIR}/src/cli/open_command.cpp")
list(REMOVE_ITEM other_sources ${core_sources} ${program_sources} ${workbench_sources})
list(REMOVE_ITEM program_sources ${workbench_sources})
ingot_add_library(ingot STATIC ${other_sources} $<TARGET_OBJECTS:ingot_core_objects>)
add_library(ingot::ingot ALIAS ingot)
target_link_libraries(ingot PRIVATE
    simdjson::simdjson Iconv::Iconv ingot::utf8proc
    ingot::nettle ingot::uchardet ingot::expat ingot::zip ingot::xlsxwriter)
if(INGOT_SANITIZERS AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # Under the sanitizers, optimising the readers and writers takes longer than their tests run.
    target_compile_options(ingot PRIVATE -O0)
endif()

# Only their headers are used, so a program that links to the installed library needs neither.
ingot_require(Eigen3 libeigen3-dev)
ingot_require(Boost libboost-dev)
target_link_libraries(ingot PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:Boost::headers>)
