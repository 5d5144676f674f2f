ledsim_internal_library(waveform
  SOURCES panel_row.cpp recorder.cpp save_file.cpp vcd_writer.cpp
  LIBRARIES ledsim_util ledsim::board ledsim::checker)
