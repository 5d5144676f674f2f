#include "bench/settings.h"
#include "cli/commands.h"
#include "report/chip_sheet.h"
#include "util/output_file.h"

namespace ledsim {
namespace {

class ChipsCommand : public CliCommand {
 public:
  CommandHelp help() const override {
    return {"chips", "List the chips, or show one chip's pinout, modes and limits", "ledsim chips gn1623"};
  }

  std::vector<OptionGroup> options() override {
    return {{"", {{"chip", "CHIP", "The chip to show", &chip_}}}};
  }

  int run() override {
    write_standard_output(chip_.empty() ? chip_list() : chip_sheet(parse_chip(chip_)));
    return 0;
  }

 private:
  std::string chip_;
};

}  // namespace

std::unique_ptr<CliCommand> make_chips_command() { return std::make_unique<ChipsCommand>(); }

}  // namespace ledsim
