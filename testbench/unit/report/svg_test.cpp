#include <fmt/format.h>

#include <array>
#include <sstream>

#include "document.h"
#include "report/panel_svg.h"

namespace ledsim::test {
namespace {

std::string leds_of(const std::string& group) { return "//*[@class='" + group + "']/*"; }

// An XPath for the bits that `group` draws in one digit or column.
std::string cell_of(const std::string& group, int cell) {
  std::string sum = "0";
  for (int bit = 0; bit < 8; ++bit)
    sum += fmt::format(" + {} * count({}[@data-led='{}.{}'])", 1 << bit, leds_of(group), cell, bit);
  return sum;
}

struct Place {
  double x = 0;
  double y = 0;
};

// Where an LED's outline begins: a stroke's left or top tip, or a dot's left side.
Place place_of(const Document& svg, const std::string& led) {
  Place place;
  std::istringstream(svg.text(leds_of("dark") + "[@data-led='" + led + "']/@d").substr(1)) >> place.x >>
      place.y;
  return place;
}

// One digit of four.
Result one_digit(PanelCell cell, int sixteenths) {
  Result result;
  result.chip = find_chip("gn1616");
  result.panel = {PanelKind::kCommonCathode, 8, {cell}, {}, sixteenths * kMicrosecond, 16 * kMicrosecond,
                  64 * kMicrosecond};
  return result;
}

double opacity_of(const Result& result) {
  return Document(panel_svg(result)).number("//*[@class='lit']/@opacity");
}

TEST(Svg, LightsTheSegmentsOfTheDigits) {
  const Document svg = Document::of_capture("--svg", "gn1616-digits.vcd", {"--chip", "gn1616"});
  int digit = 0;
  for (const int shape : {0x5B, 0x3F, 0x5B, 0x7D}) EXPECT_EQ(svg.number(cell_of("lit", digit++)), shape);
  EXPECT_EQ(svg.count(leds_of("lit")), 5 + 6 + 5 + 6);
  EXPECT_EQ(svg.count(leds_of("undefined")), 0);
  EXPECT_EQ(svg.text("namespace-uri(/*)"), "http://www.w3.org/2000/svg");
}

TEST(Svg, PutsEachSegmentInItsPlaceAndSlantsTheDigit) {
  const Document svg(panel_svg(one_digit({}, 14)));
  std::array<Place, 8> places;
  for (std::size_t bit = 0; bit < places.size(); ++bit) places[bit] = place_of(svg, fmt::format("0.{}", bit));
  const auto [a, b, c, d, e, f, g, point] = places;
  EXPECT_TRUE(a.y < f.y && f.y < g.y && g.y < e.y && e.y < d.y);
  EXPECT_TRUE(b.y == f.y && b.x > f.x + 20);
  EXPECT_TRUE(c.y == e.y && c.x > e.x + 20);
  EXPECT_TRUE(point.y == d.y && point.x > c.x);
  EXPECT_TRUE(a.x > g.x && g.x > d.x);
}

TEST(Svg, DrawsAMatrixWithAColumnForEachGrid) {
  const Document svg =
      Document::of_capture("--svg", "gn1640-digits.vcd", {"--chip", "gn1640", "--panel", "matrix"});
  EXPECT_EQ(svg.count(leds_of("dark")), 16 * 8);
  EXPECT_EQ(svg.number(cell_of("lit", 1)), 0x06);
  EXPECT_EQ(svg.number(cell_of("lit", 15)), 0x71);
  const Place first = place_of(svg, "0.0");
  const Place last = place_of(svg, "15.7");
  EXPECT_DOUBLE_EQ((last.x - first.x) / 15, (last.y - first.y) / 7);
  EXPECT_LT(last.x, svg.number("/*/@width"));
  EXPECT_LT(last.y, svg.number("/*/@height"));
}

TEST(Svg, DrawsACommonAnodeDigitForEachSegPin) {
  const Document svg =
      Document::of_capture("--svg", "gs1629a-digits.vcd", {"--chip", "gs1629a", "--panel", "common-anode"});
  EXPECT_EQ(svg.count(leds_of("dark")), 16 * 8);
  // The grids show 87654321, and all but the 4 and the 1 use SEG1.
  EXPECT_EQ(svg.number(cell_of("lit", 0)), 0b0110'1111);
}

TEST(Svg, TellsUndefinedLedsFromLitAndDark) {
  const Document svg(panel_svg(one_digit({0x03, 0x90}, 14)));
  EXPECT_EQ(svg.number(cell_of("lit", 0)), 0x03);
  EXPECT_EQ(svg.number(cell_of("undefined", 0)), 0x90);
  EXPECT_EQ(svg.count("//*[@class='undefined'][@stroke-dasharray][@fill != //*[@class='lit']/@fill]"), 1);
}

TEST(Svg, BrightnessFollowsTheShareOfTimeLit) {
  double dimmer = 0.2;
  for (const int sixteenths : {1, 2, 4, 10, 11, 12, 13, 14}) {
    const double opacity = opacity_of(one_digit({0x7F, 0}, sixteenths));
    EXPECT_GT(opacity, dimmer) << sixteenths;
    dimmer = opacity;
  }
  EXPECT_EQ(dimmer, 1);

  // An eighth of the light looks half as bright.
  Result many_grids = one_digit({0x7F, 0}, 14);
  many_grids.panel.frame_time *= 8;
  EXPECT_EQ(opacity_of(many_grids), 0.5);
}

TEST(Svg, AFileNameStaysText) {
  Result result = one_digit({0x22, 0}, 14);
  result.subject = std::string(kHostileText) + "\x1b\xff";
  const Document svg(panel_svg(result));
  EXPECT_TRUE(svg.says("/*/*[local-name()='title']", std::string(kHostileText) + "\\x1b\\xff"));
}

}  // namespace
}  // namespace ledsim::test
