# What the two hosts that run the user's program share.
find_path(LIBDW_INCLUDE_DIR elfutils/libdw.h)
find_library(LIBDW_LIBRARY dw)
find_library(LIBELF_LIBRARY elf)
if(NOT LIBDW_INCLUDE_DIR OR NOT LIBDW_LIBRARY OR NOT LIBELF_LIBRARY)
  message(FATAL_ERROR "elfutils was not found. On Debian and Ubuntu, install libdw-dev and libelf-dev.")
endif()

ledsim_internal_library(program
  SOURCES code_map.cpp dwarf_index.cpp elf_file.cpp input_watch.cpp places.cpp stabs_index.cpp whereabouts.cpp
  LIBRARIES ledsim_util ${LIBDW_LIBRARY} ${LIBELF_LIBRARY})
target_include_directories(ledsim_program SYSTEM PRIVATE ${LIBDW_INCLUDE_DIR})
