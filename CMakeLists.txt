cmake_minimum_required(VERSION 3.16)
project(ledsim VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Cycle-accurate simulator and timing checker for GN1616, GN1623, GN1640 and GS1629A")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" LEDSIM_TOP_LEVEL)
option(LEDSIM_BUILD_PROGRAM "Build the ledsim program, and not only the SystemC libraries" ${LEDSIM_TOP_LEVEL})
set(LEDSIM_BUILD_TESTS AUTO CACHE STRING "Build the tests: ON, OFF, or AUTO for when their libraries are there")
option(LEDSIM_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(LEDSIM_WERROR "Treat compiler warnings as errors" OFF)
option(LEDSIM_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(LEDSIM_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

# SystemC links only against code built for the standard it was built for.
if(NOT CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD 17)
endif()
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(scripts/cmake/build_options.cmake)
include(scripts/cmake/find_systemc.cmake)
find_package(fmt REQUIRED)

add_subdirectory(models)
add_subdirectory(src)

if(LEDSIM_TOP_LEVEL)
  include(scripts/cmake/install.cmake)
endif()

if(LEDSIM_TOP_LEVEL AND LEDSIM_BUILD_PROGRAM AND LEDSIM_BUILD_TESTS)
  enable_testing()
  add_subdirectory(testbench)
endif()
