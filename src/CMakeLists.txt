if(NOT LEDSIM_BUILD_PROGRAM)
  return()
endif()

add_subdirectory(util)
add_subdirectory(avr)
