add_subdirectory(board)
add_subdirectory(checker)
add_subdirectory(host)

if(NOT LEDSIM_BUILD_PROGRAM)
  return()
endif()

add_subdirectory(util)
add_subdirectory(hints)
add_subdirectory(capture)
add_subdirectory(driver)
add_subdirectory(avr)
