// Lets a sketch call a function before defining it, as the Arduino IDE does.
#pragma once

#include <string>

namespace ledsim {

// Takes the preprocessor's output, line markers included, and declares each function of the main file
// ahead of its first mention. Every line keeps its number.
std::string insert_prototypes(std::string code);

}  // namespace ledsim
