#include "waveform/vcd_writer.h"

#include <gmock/gmock.h>

#include "support/files.h"

namespace ledsim::test {
namespace {

using testing::HasSubstr;

// A clock with the code A, and a byte with the code B.
class Dump {
 public:
  explicit Dump(const VcdOptions& options = {}) : writer(file_, options) { writer.clear(byte); }

  void tick(int times) {
    for (int i = 0; i < times; ++i) {
      writer.begin_instant(++now_);
      writer.set(clock, level_of(now_ % 2 == 1));
    }
  }
  void send(std::uint8_t value, int ticks) {
    tick(1);
    writer.leave_open(byte);
    tick(ticks);
    writer.fill_in(byte, value);
    writer.clear(byte);
  }
  std::string finish() {
    writer.finish(now_);
    file_.commit();
    return read_file(file_.path());
  }

 private:
  TestFolder folder_;
  OutputFile file_{folder_.path("a.vcd")};
  Picoseconds now_ = 0;

 public:
  VcdWriter writer;
  VcdWriter::Id clock = writer.declare({"bus", "CLK"});
  VcdWriter::Id byte = writer.declare({"decoded", "byte", SignalKind::kHex, 8});
};

TEST(VcdWriter, AValueFilledInLaterStandsWhereItBegan) {
  Dump dump;
  dump.send(0xC2, 1);
  EXPECT_THAT(dump.finish(), testing::EndsWith("#1\n1A\nb11000010 B\n#2\n0A\nbzzzzzzzz B\n"));
}

TEST(VcdWriter, NoValueIsLostWhereTheOutputGoesToDisk) {
  Dump dump;
  for (int i = 0; i < 10'000; ++i) dump.send(0xA5, 15);
  const std::string text = dump.finish();
  int found = 0;
  for (std::size_t at = 0; (at = text.find("b10100101 B", at + 1)) != std::string::npos;) ++found;
  EXPECT_EQ(found, 10'000);
}

TEST(VcdWriter, AValueThatTakesMegabytesStaysZAndSpoilsNothing) {
  Dump dump;
  dump.send(0xFF, 300'000);
  const std::string text = dump.finish();
  EXPECT_NE(text.find("#1\n1A\nbzzzzzzzz B\n"), std::string::npos);
  EXPECT_EQ(text.find("11111111"), std::string::npos);
}

TEST(VcdWriter, AWindowInsideAByteShowsItsValue) {
  Dump dump({false, 4, 6, std::nullopt});
  dump.send(0xC2, 10);
  EXPECT_THAT(dump.finish(), HasSubstr("#4\n$dumpvars\n0A\nb11000010 B\n$end\n"));
}

TEST(VcdWriter, NotesUntilWhenASignalWasUnknown) {
  Dump dump;
  dump.writer.set(dump.clock, Level::kUnknown);
  dump.tick(5);
  dump.writer.set(dump.byte, std::optional<std::uint64_t>());
  dump.finish();
  EXPECT_EQ(dump.writer.signals()[dump.clock].unknown_until, 1);
  EXPECT_EQ(dump.writer.signals()[dump.byte].unknown_until, kLongestRun);
}

}  // namespace
}  // namespace ledsim::test
