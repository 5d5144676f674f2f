ledsim_add_test(bench
  SOURCES board_test.cpp bus_test.cpp protocol_test.cpp reference_test.cpp rig.cpp scan_test.cpp timing_test.cpp
          ../reference/reference_chip.cpp
  LIBRARIES ledsim::host ledsim_waveform)
