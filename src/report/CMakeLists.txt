find_package(nlohmann_json 3.9 REQUIRED)

ledsim_internal_library(report
  SOURCES chip_sheet.cpp json.cpp junit.cpp panel_art.cpp style.cpp terminal.cpp wording.cpp
  LIBRARIES ledsim_bench nlohmann_json::nlohmann_json)
