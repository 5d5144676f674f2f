if(LEDSIM_BUILD_TESTS STREQUAL "AUTO")
  find_package(GTest CONFIG QUIET)
  find_package(rapidcheck CONFIG QUIET)
  find_program(LEDSIM_AVR_GCC avr-gcc)
  if(NOT TARGET GTest::gmock OR NOT rapidcheck_FOUND OR NOT LEDSIM_AVR_GCC)
    set(advice "The tests need GoogleTest, RapidCheck and avr-gcc. scripts/test installs them.")
    message(STATUS "${advice}")
    # So that ctest fails, and does not pass with nothing run.
    add_test(NAME tests_are_built COMMAND ${CMAKE_COMMAND} -E echo "${advice}")
    set_tests_properties(tests_are_built PROPERTIES WILL_FAIL ON)
    return()
  endif()
endif()

find_package(GTest REQUIRED)
include(GoogleTest)

add_subdirectory(support)

# ledsim_add_test(NAME SOURCES ... LIBRARIES ...) makes NAME_test, with a CTest entry for each case.
function(ledsim_add_test name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(${name}_test ${ARG_SOURCES})
  target_link_libraries(${name}_test PRIVATE ledsim_test_support ${ARG_LIBRARIES})
  # Optimising test code costs more time than it saves.
  target_compile_options(${name}_test PRIVATE -O0)
  ledsim_enable_warnings(${name}_test)
  if(TARGET ledsim)
    add_dependencies(${name}_test ledsim)
  endif()
  gtest_discover_tests(${name}_test TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       NO_PRETTY_VALUES PROPERTIES TIMEOUT 300)
endfunction()

# Every folder here with a CMakeLists.txt is a group of tests.
file(GLOB groups CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
list(TRANSFORM groups REPLACE "/CMakeLists.txt" "")
list(REMOVE_ITEM groups support)
foreach(group IN LISTS groups)
  add_subdirectory(${group})
endforeach()
