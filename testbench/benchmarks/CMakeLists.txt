if(NOT LEDSIM_BUILD_BENCHMARKS)
  return()
endif()
find_package(benchmark REQUIRED)

add_executable(benchmarks EXCLUDE_FROM_ALL compare.cpp kernel_benchmarks.cpp program_benchmarks.cpp)
target_include_directories(benchmarks PRIVATE ${PROJECT_SOURCE_DIR}/testbench)
target_compile_definitions(benchmarks PRIVATE
  LEDSIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}" LEDSIM_PROGRAM="${PROJECT_BINARY_DIR}/ledsim")
target_link_libraries(benchmarks PRIVATE ledsim::host ledsim_waveform benchmark::benchmark)
add_dependencies(benchmarks ledsim)
ledsim_enable_warnings(benchmarks)
