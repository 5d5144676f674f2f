#include "bench/settings.h"
#include "cli/commands.h"
#include "report/chip_sheet.h"
#include "report/json.h"
#include "util/output_file.h"

namespace ledsim {
namespace {

class ChipsCommand : public CliCommand {
 public:
  CommandHelp help() const override {
    return {"chips", "List the chips, or show one chip's pinout, modes and limits", "ledsim chips gn1623"};
  }

  std::vector<OptionGroup> options() override {
    return {{"Outputs",
             {{"chip", "CHIP", "The chip to show", &chip_},
              {"--json", "FILE", "The same facts; with - they go to standard output, alone", &json_}}}};
  }

  int run() override {
    const std::vector<ChipSpec> chips = chip_.empty() ? all_chips() : std::vector{parse_chip(chip_)};
    if (!json_.empty()) {
      OutputFile file(json_);
      write_chips_json(chips, file);
      file.commit();
    }
    if (!is_standard_output(json_)) write_standard_output(chip_.empty() ? chip_list() : chip_sheet(chips[0]));
    return 0;
  }

 private:
  std::string chip_, json_;
};

}  // namespace

std::unique_ptr<CliCommand> make_chips_command() { return std::make_unique<ChipsCommand>(); }

}  // namespace ledsim
