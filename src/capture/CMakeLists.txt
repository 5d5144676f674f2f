ledsim_internal_library(capture
  SOURCES capture.cpp channel_names.cpp pin_finder.cpp times.cpp trial.cpp vcd_header.cpp vcd_source.cpp
  LIBRARIES ledsim_hints ledsim_util)
