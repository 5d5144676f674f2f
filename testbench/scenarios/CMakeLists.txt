add_test(NAME scenarios COMMAND ledsim run ${CMAKE_CURRENT_SOURCE_DIR})
