// Each list of frames says which rules fired in which.
#include <gmock/gmock.h>

#include "document.h"
#include "support/results.h"

namespace ledsim::test {
namespace {

class FrameTags : public testing::Test {
 protected:
  TestFolder folder;
  // Frames 2, 4 and 5 have data after a command that takes none.
  std::string scenario = folder.write("a.yaml", R"(
chip: gn1623
steps: [send: 0x40, send: [0x40, 1], send: 0x40, send: [0x40, 1], send: [0x40, 1], send: 0x40]
)");
};

TEST_F(FrameTags, HtmlTagsEveryOffendingFrame) {
  const Document page(run_ledsim({"run", scenario, "--html", "-"}).out);
  EXPECT_EQ(page.count("//tr[.//a='stray-data']"), 3);
  EXPECT_EQ(page.count("//tr[@id='frame-2' or @id='frame-4' or @id='frame-5'][.//a='stray-data']"), 3);
}

TEST_F(FrameTags, SoDoJsonAndTheFrameList) {
  const json frames = result_of({"run", scenario}).at("frames");
  EXPECT_FALSE(frames.at(2).contains("rules"));
  EXPECT_EQ(frames.at(3).at("rules"), json::array({"stray-data"}));
  EXPECT_THAT(run_ledsim({"run", scenario, "--frames"}).out,
              testing::ContainsRegex(" 40\n +4 [^\n]* 40 01  \\[stray-data\\]\n"));
}

}  // namespace
}  // namespace ledsim::test
