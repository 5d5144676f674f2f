# What every MCU needs. Each architecture has a folder below, and load_firmware() picks one.
ledsim_internal_library(mcu
  SOURCES cpu_clock.cpp hex_file.cpp image.cpp pins.cpp run_record.cpp spi_shifter.cpp symbols.cpp
  LIBRARIES ledsim_program)

add_subdirectory(avr)

ledsim_internal_library(firmware SOURCES firmware.cpp LIBRARIES ledsim_avr)
