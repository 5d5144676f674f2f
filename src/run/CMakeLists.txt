ledsim_internal_library(run
  SOURCES driver_run.cpp scenario_run.cpp simulation.cpp suite.cpp sweep.cpp
  LIBRARIES ledsim_report ledsim_scenario)
