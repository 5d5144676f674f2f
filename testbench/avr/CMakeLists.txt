ledsim_add_test(avr SOURCES build_avr.cpp files_test.cpp machine_test.cpp LIBRARIES ledsim_avr)
