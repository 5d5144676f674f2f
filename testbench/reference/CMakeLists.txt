# It links nothing of the product, so that it cannot share a mistake with it.
add_library(ledsim_reference STATIC reference_chip.cpp)
ledsim_enable_warnings(ledsim_reference)
