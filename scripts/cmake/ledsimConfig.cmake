include(CMakeFindDependencyMacro)
find_dependency(fmt)
include("${CMAKE_CURRENT_LIST_DIR}/find_systemc.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/ledsimTargets.cmake")
