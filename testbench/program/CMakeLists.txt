find_package(nlohmann_json REQUIRED)
ledsim_add_test(program SOURCES check_test.cpp waveform_test.cpp LIBRARIES nlohmann_json::nlohmann_json)
