find_package(nlohmann_json REQUIRED)
ledsim_add_test(scenario_runner
  SOURCES ../avr/build_avr.cpp parse_test.cpp play_test.cpp suite_test.cpp
  LIBRARIES ledsim_scenario nlohmann_json::nlohmann_json)
