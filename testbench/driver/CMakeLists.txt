ledsim_add_test(driver SOURCES build_test.cpp run_test.cpp sweep_test.cpp LIBRARIES ledsim_driver)
# From here it finds the runtime as an installed program does.
set_target_properties(driver_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/testbench)
