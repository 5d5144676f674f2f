// Users' text must not act on a terminal or a page.
#include "util/escape.h"

#include <gtest/gtest.h>

namespace ledsim::test {
namespace {

TEST(Escape, XmlHasAnEntityForEachOfItsFiveCharacters) {
  EXPECT_EQ(xml_text("&<>\"'\n"), "&amp;&lt;&gt;&quot;&#39;\n");
}

TEST(Escape, KeepsValidTextOfEveryLength) {
  const std::string text = " ~\u00A0\u0800数\U00010000\U0010FFFF";
  EXPECT_EQ(printable(text), text);
}

TEST(Escape, KeepsLineFeedsAndTabsOnlyIfAsked) {
  EXPECT_EQ(printable("\n\t\r", true), "\n\t\\x0d");
  EXPECT_EQ(printable("\n\t"), "\\x0a\\x09");
}

TEST(Escape, SpellsOutControlsAndWhatIsNotUtf8) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"\x1f\x7f", R"(\x1f\x7f)"},
      {"\xc2\x9b", R"(\xc2\x9b)"},                    // a C1 control
      {"\xc0\xaf", R"(\xc0\xaf)"},                    // overlong
      {"\xe0\x9f\xbf", R"(\xe0\x9f\xbf)"},            // overlong
      {"\xe6\x95", R"(\xe6\x95)"},                    // cut short
      {"\xc3(", R"(\xc3()"},                          // no continuation
      {"\xed\xa0\x80", R"(\xed\xa0\x80)"},            // a surrogate
      {{'\xe2', '\x80', '\xae'}, R"(\xe2\x80\xae)"},  // right-to-left override
      {{'\xe2', '\x81', '\xa6'}, R"(\xe2\x81\xa6)"},  // left-to-right isolate
      {"\xef\xbf\xbe", R"(\xef\xbf\xbe)"},            // barred from XML
      {"\xf4\x90\x80\x80", R"(\xf4\x90\x80\x80)"},    // beyond Unicode
  };
  for (const auto& [bytes, shown] : cases) EXPECT_EQ(printable(bytes), shown);
}

}  // namespace
}  // namespace ledsim::test
