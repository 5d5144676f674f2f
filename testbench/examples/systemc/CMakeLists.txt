cmake_minimum_required(VERSION 3.16)
project(my_bench CXX)

if(LEDSIM_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(ledsim GIT_REPOSITORY ${LEDSIM_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(ledsim)
else()
  find_package(ledsim REQUIRED)
endif()

add_executable(my_bench my_bench.cpp)
target_link_libraries(my_bench PRIVATE ledsim::models ledsim::checker ledsim::board ledsim::host)
