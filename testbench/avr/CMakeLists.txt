find_package(nlohmann_json REQUIRED)
ledsim_add_test(avr
  SOURCES build_avr.cpp examples_test.cpp files_test.cpp machine_test.cpp
  LIBRARIES ledsim_avr nlohmann_json::nlohmann_json)
