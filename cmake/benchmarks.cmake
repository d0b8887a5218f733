# bench/NAME.cpp becomes the program `bench_NAME`. Built only on request.

file(GLOB benchmark_sources CONFIGURE_DEPENDS bench/*.cpp)
foreach(source IN LISTS benchmark_sources)
    cmake_path(GET source STEM name)
    add_executable(bench_${name} EXCLUDE_FROM_ALL ${source})
    ingot_configure_target(bench_${name})
    target_link_libraries(bench_${name} PRIVATE ingot::ingot fmt::fmt TBB::tbb)
endforeach()
