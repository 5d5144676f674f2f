cmake_minimum_required(VERSION 3.16)
project(verilator_bench CXX)

if(NOT TARGET ledsim::models)
  find_package(ledsim REQUIRED)
endif()
find_package(verilator REQUIRED)

add_executable(verilator_bench bench.cpp)
verilate(verilator_bench SYSTEMC SOURCES controller.v)
target_link_libraries(verilator_bench PRIVATE ledsim::models ledsim::checker ledsim::board)
