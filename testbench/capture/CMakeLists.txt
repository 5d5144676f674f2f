find_package(nlohmann_json REQUIRED)
find_package(rapidcheck REQUIRED)

ledsim_add_test(capture
  SOURCES check_exports_test.cpp formats_test.cpp pins_test.cpp recordings.cpp round_trip_test.cpp
          text_input_test.cpp
  LIBRARIES ledsim_capture nlohmann_json::nlohmann_json rapidcheck)
