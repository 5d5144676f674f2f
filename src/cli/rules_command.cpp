#include "cli/commands.h"
#include "report/json.h"
#include "report/rule_sheet.h"
#include "util/output_file.h"
#include "util/words.h"

namespace ledsim {
namespace {

const RuleInfo& rule_named(const std::string& name) {
  if (const RuleInfo* rule = find_rule(name)) return *rule;
  std::vector<std::string> names;
  for (const RuleInfo& rule : all_rules()) names.emplace_back(rule.name);
  throw UserError(unknown_word("rule", name, names));
}

class RulesCommand : public CliCommand {
 public:
  CommandHelp help() const override {
    return {"rules", "List the rules, or show one rule's meaning, limits and cure", "ledsim rules t_clk_stb"};
  }

  std::vector<OptionGroup> options() override {
    return {{"Outputs",
             {{"rule", "RULE", "The rule to show", &rule_},
              {"--json", "FILE", "The same facts; with - they go to standard output, alone", &json_}}}};
  }

  int run() override {
    const std::vector<RuleInfo> rules = rule_.empty() ? all_rules() : std::vector{rule_named(rule_)};
    if (!json_.empty()) {
      OutputFile file(json_);
      write_rules_json(rules, file);
      file.commit();
    }
    if (!is_standard_output(json_)) write_standard_output(rule_.empty() ? rule_list() : rule_sheet(rules[0]));
    return 0;
  }

 private:
  std::string rule_, json_;
};

}  // namespace

std::unique_ptr<CliCommand> make_rules_command() { return std::make_unique<RulesCommand>(); }

}  // namespace ledsim
