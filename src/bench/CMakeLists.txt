ledsim_internal_library(bench
  SOURCES bench.cpp frame_log.cpp program_host.cpp result.cpp settings.cpp timeline.cpp wiring.cpp
  LIBRARIES ledsim_hints ledsim_waveform)
