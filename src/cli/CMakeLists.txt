find_package(CLI11 REQUIRED)

add_executable(ledsim
  check_command.cpp
  chips_command.cpp
  common_options.cpp
  driver_command.cpp
  driver_run.cpp
  firmware_command.cpp
  main.cpp
  process_pool.cpp
  replay.cpp
  run_command.cpp
  scenario_run.cpp
  simulation.cpp
  suite.cpp)
target_link_libraries(ledsim PRIVATE ledsim_avr ledsim_capture ledsim_driver ledsim_report ledsim_scenario CLI11::CLI11)
set_target_properties(ledsim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# Parsing the command line needs no speed, and optimising its templates takes long.
set_source_files_properties(main.cpp PROPERTIES
  COMPILE_OPTIONS -O0 COMPILE_DEFINITIONS LEDSIM_VERSION="${PROJECT_VERSION}")
ledsim_enable_warnings(ledsim)
