add_library(ledsim_test_support STATIC test_main.cpp files.cpp fresh_kernel.cpp run_ledsim.cpp)
target_include_directories(ledsim_test_support PUBLIC ${PROJECT_SOURCE_DIR}/testbench)
target_link_libraries(ledsim_test_support PUBLIC ledsim_util GTest::gtest GTest::gmock)
target_compile_definitions(ledsim_test_support PRIVATE
  LEDSIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}" LEDSIM_PROGRAM="${PROJECT_BINARY_DIR}/ledsim")
target_compile_options(ledsim_test_support PRIVATE -O0)
ledsim_enable_warnings(ledsim_test_support)
