find_package(PkgConfig REQUIRED)
# Debian's CMake package for libzip fails without the zip tools.
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)

ledsim_internal_library(capture
  SOURCES capture.cpp channel_names.cpp csv_cells.cpp csv_comments.cpp csv_layout.cpp csv_source.cpp
          mistaken_files.cpp pin_finder.cpp replay.cpp sigrok_source.cpp times.cpp traffic_survey.cpp vcd_header.cpp
          vcd_source.cpp watched_wires.cpp zip_archive.cpp
  LIBRARIES ledsim_bench PkgConfig::LIBZIP)
