find_package(rapidcheck REQUIRED)

ledsim_add_test(capture
  SOURCES formats_test.cpp pins_test.cpp recordings.cpp round_trip_test.cpp text_input_test.cpp
  LIBRARIES ledsim_capture rapidcheck)
