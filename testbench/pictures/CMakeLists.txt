ledsim_add_test(pictures SOURCES html_test.cpp svg_test.cpp LIBRARIES ledsim_report)
