# Compiler settings that all of Ingot's own targets share.

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
    endif()

    find_program(INGOT_CCACHE ccache)
    if(INGOT_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
        # Relative paths let several checkouts share one cache; the sloppiness admits precompiled
        # headers.
        set(CMAKE_CXX_COMPILER_LAUNCHER
            env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" CCACHE_NOHASHDIR=1
            CCACHE_SLOPPINESS=pch_defines,time_macros "${INGOT_CCACHE}")
    endif()
endif()

function(ingot_configure_target target)
    set_target_properties(${target} PROPERTIES
        CXX_EXTENSIONS OFF
        COMPILE_WARNING_AS_ERROR ${INGOT_WARNINGS_AS_ERRORS})
    target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/src")
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wshadow -Wpedantic
        # Designated initialisers leave out the fields that keep their defaults.
        -Wno-missing-field-initializers
        # Fused multiply-adds would make results depend on the processor.
        -ffp-contract=off -fopenmp-simd)

    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        # GCC 12 sees overlapping copies in ordinary std::string concatenation.
        target_compile_options(${target} PRIVATE -Wno-restrict)
    endif()

    if(INGOT_SANITIZERS)
        target_compile_definitions(${target} PRIVATE INGOT_SANITIZED _GLIBCXX_ASSERTIONS)
        target_compile_options(${target} PRIVATE
            -fsanitize=${INGOT_SANITIZERS} -fno-sanitize-recover=all -fno-omit-frame-pointer
            # Instrumentation defeats the flow analysis behind this warning.
            $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>
            # These check every use of a pointer, which takes GCC two fifths of the build. The
            # address sanitizer finds most of the same faults, and the fuzzers' build keeps them.
            $<$<CXX_COMPILER_ID:GNU>:-fno-sanitize=null,alignment,vptr,pointer-overflow,object-size>)
        target_link_options(${target} PUBLIC -fsanitize=${INGOT_SANITIZERS})
    endif()
endfunction()
