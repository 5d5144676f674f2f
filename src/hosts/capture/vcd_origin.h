// Tells an analyser's VCD export, whose times are samples, from a simulator's dump, whose times are exact.
#pragma once

#include <string>
#include <string_view>

namespace ledsim::capture {

// Collects clues from the definitions, whose words are joined by single spaces.
class VcdOrigin {
 public:
  void take_definition(std::string_view keyword, std::string_view body);
  void take_variable(std::string_view type, int width, std::string_view identifier, std::string_view name);

  bool is_analyser() const;

 private:
  bool names_simulator_ = false;
  bool names_analyser_ = false;
  int scopes_ = 0;
  int variables_ = 0;
  bool only_single_wires_ = true;
  bool has_numbered_channel_ = false;
  bool laid_out_as_saleae_ = true;
};

}  // namespace ledsim::capture
