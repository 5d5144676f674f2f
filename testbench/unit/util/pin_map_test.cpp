// The pin names of --map.
#include "util/pin_map.h"

#include <gtest/gtest.h>

#include "util/error.h"

namespace ledsim::test {
namespace {

const ChipSpec& gn1623() { return *find_chip("gn1623"); }

TEST(PinMap, EachNameStandsForItsLineInAnyLetterCase) {
  const std::map<std::string, Line> lines = {{"stb", Line::kStb},   {"CLK", Line::kClk},
                                             {"dio", Line::kData},  {"Din", Line::kData},
                                             {"data", Line::kData}, {"dout", Line::kDataOut}};
  for (const auto& [name, line] : lines) {
    EXPECT_EQ(parse_pin_map(name + " = Pd2", gn1623()).lines, (std::map<Line, std::string>{{line, "Pd2"}}))
        << name;
  }
}

TEST(PinMap, TakesTheCallersFurtherNames) {
  const PinMap map = parse_pin_map("clk=1,MOSI=2", gn1623(), {"mosi"});
  EXPECT_EQ(map.extras, (std::map<std::string, std::string>{{"mosi", "2"}}));
  EXPECT_THROW(parse_pin_map("mosi=1,mosi=2", gn1623(), {"mosi"}), UserError);
}

TEST(PinMap, RefusesANameThatIsUnknownRepeatedOrNotOnTheChip) {
  for (const char* text : {"mosi=2", "dio=1,din=2", "clk", "clk="})
    EXPECT_THROW(parse_pin_map(text, gn1623()), UserError) << text;
  EXPECT_THROW(parse_pin_map("stb=1", *find_chip("gn1640")), UserError);
  EXPECT_THROW(parse_pin_map("dout=1", *find_chip("gn1616")), UserError);
}

TEST(PinMap, NeedsEveryLineThatTheHostDrives) {
  const auto require = [](const char* text) {
    require_all_lines(parse_pin_map(text, gn1623()), gn1623(), "");
  };
  EXPECT_NO_THROW(require("stb=1,clk=2,dio=3"));
  for (const char* text : {"clk=2,dio=3", "stb=1,dio=3", "stb=1,clk=2,dout=3"})
    EXPECT_THROW(require(text), UserError) << text;
}

}  // namespace
}  // namespace ledsim::test
