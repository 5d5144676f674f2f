cmake_minimum_required(VERSION 3.16)
project(outside_project CXX)

find_package(ledsim 0.1 REQUIRED)

foreach(program my_bench every_name)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE ledsim::models ledsim::checker ledsim::board ledsim::host)
endforeach()
