ledsim_public_library(host
  HEADERS ${PROJECT_SOURCE_DIR}/src/include
  SOURCES bus_schedule.cpp host.cpp sequencer.cpp
  LIBRARIES ledsim::checker)
