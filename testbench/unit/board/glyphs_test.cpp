// Every shape of a digit, drawn by its segments:   a
//                                                f   b
//                                                  g
//                                                e   c
//                                                  d
#include <gtest/gtest.h>

#include <map>

#include "ledsim/panel_reading.h"

namespace ledsim::test {
namespace {

// The panel reads as the first character, and an expectation may use any.
const std::map<std::string, std::string> kCharactersBySegments = {
    {"abcdef", "0OD"}, {"bc", "1Il"},    {"abdeg", "2Zz"},  {"abcdg", "3"},  {"bcfg", "4"},
    {"acdfg", "5Ss"},  {"acdefg", "6G"}, {"abc", "7"},      {"abcf", "7"},   {"abcdefg", "8B"},
    {"abcdfg", "9g"},  {"abcfg", "9qQ"}, {"abcefg", "AaR"}, {"abcdeg", "a"}, {"cdefg", "bB6"},
    {"adef", "C[("},   {"deg", "c"},     {"bcdeg", "dD"},   {"adefg", "Ee"}, {"abdefg", "e"},
    {"aefg", "Ff"},    {"acdef", "G"},   {"bcefg", "HXx"},  {"cefg", "h"},   {"ef", "Il"},
    {"e", "i"},        {"c", "i"},       {"bcde", "Jj"},    {"bcd", "Jj"},   {"def", "L"},
    {"abcef", "N"},    {"ceg", "nN"},    {"cdeg", "o"},     {"abefg", "Pp"}, {"eg", "rR"},
    {"defg", "tT"},    {"bcdef", "UV"},  {"cde", "uv"},     {"bcdfg", "yY"}, {"g", "-"},
    {"d", "_"},        {"dg", "="},      {"abcd", "])"},    {"bf", "\""}};

std::string segments_of(std::uint32_t shape) {
  std::string segments;
  for (int bit = 0; bit < 7; ++bit) {
    if ((shape >> bit & 1) != 0) segments += static_cast<char>('a' + bit);
  }
  return segments;
}

PanelReading digit(std::uint32_t shape) {
  PanelReading reading;
  reading.cells = {{shape, 0}};
  return reading;
}

TEST(Glyphs, EachShapeStandsForItsCharactersAndNoOthers) {
  for (std::uint32_t shape = 1; shape < 0x80; ++shape) {
    const std::string segments = segments_of(shape);
    if (segments == "abfg") {
      EXPECT_EQ(digit(shape).text(), "°");
      continue;
    }
    const auto found = kCharactersBySegments.find(segments);
    const std::string characters = found == kCharactersBySegments.end() ? "?" : found->second;
    EXPECT_EQ(digit(shape).text(), characters.substr(0, 1)) << segments;
    for (char character = ' '; character <= '~'; ++character) {
      EXPECT_EQ(digit(shape).shows(std::string(1, character)),
                characters.find(character) != std::string::npos)
          << segments << " as " << character;
    }
  }
}

}  // namespace
}  // namespace ledsim::test
