ledsim_public_library(models
  HEADERS ${CMAKE_CURRENT_SOURCE_DIR}/include
  SOURCES chip_spec.cpp command_decoder.cpp format.cpp
  LIBRARIES SystemC::systemc)
