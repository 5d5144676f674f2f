ledsim_public_library(models
  HEADERS ${CMAKE_CURRENT_SOURCE_DIR}/include
  SOURCES chip.cpp chip_core.cpp chip_spec.cpp format.cpp logic/command_decoder.cpp logic/scanner.cpp
  LIBRARIES SystemC::systemc)
