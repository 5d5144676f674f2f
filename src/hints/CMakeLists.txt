ledsim_internal_library(hints SOURCES evidence.cpp hints.cpp LIBRARIES ledsim::models fmt::fmt)
