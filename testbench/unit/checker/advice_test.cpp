// A finding's words come from what happened in the run, and a repeated one shows its most harmful case.
#include "support/rig.h"

namespace ledsim::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

void expect_no_traffic(const std::string& chip, const std::function<void(Rig&)>& script,
                       const std::string& detail, const std::string& cure) {
  run_bench(chip, [&](Rig& rig) {
    script(rig);
    EXPECT_THAT(rig.finding(Rule::kNoTraffic).first.detail, HasSubstr(detail));
    EXPECT_THAT(rig.finding(Rule::kNoTraffic).first.cure, HasSubstr(cure));
  });
}

TEST(NoTraffic, SaysWhatThePinsDid) {
  const auto unopened = [](Rig& rig) { rig.host.transfer({{0x40, 0x40}, {}, 0, false, false}); };
  expect_no_traffic("gn1623", unopened, "CLK rose 16 times and STB never fell; DIO changed 5 times",
                    "Lower STB");
  expect_no_traffic("gn1640", unopened, "CLK rose 16 times and DATA changed 5 times", "START");
  expect_no_traffic(
      "gn1616", [](Rig& rig) { rig.set(Line::kStb, 'Z'); }, "CLK stayed high and STB floated throughout",
      "Nothing moved");
  expect_no_traffic(
      "gn1616",
      [](Rig& rig) {
        for (int frame = 0; frame < 2; ++frame) rig.host.transfer({{}, {true, true, true, true, true}});
      },
      "CLK rose 10 times and STB fell 2 times", "No frame held more than 5");
  expect_no_traffic(
      "gn1616",
      [](Rig& rig) {
        for (const char level : {'0', 'Z', '0', 'Z'}) rig.set(Line::kClk, level);
      },
      "CLK only went from 0 to floating, 2 times", "Drive it high");
}

TEST(RepeatedStart, AfterAnAddressIsDataFallingTooSoon) {
  run_bench("gn1640", [](Rig& rig) {
    rig.host.transfer({{0xC0}, {}, 0, true, false});
    rig.host.transfer({{0x86}, {}, 0, true, false});  // it ends in a 1 too
    rig.host.send({0x40});
    const Finding& finding = rig.finding(Rule::kRepeatedStart);
    EXPECT_EQ(finding.count, 2);
    EXPECT_THAT(finding.worst.detail, HasSubstr("DATA fell before CLK"));
    EXPECT_THAT(finding.worst.cure, Not(HasSubstr("STOP")));
  });
}

TEST(RepeatedStart, BeforeAnotherCommandIsAMissingStop) {
  for (const Bytes& frame : {Bytes{0x8F}, Bytes{0xC0, 0x86}, Bytes{0x40}}) {
    run_bench("gn1640", [&](Rig& rig) {
      rig.host.transfer({frame, {}, 0, true, false});
      rig.host.send({0x44});
      EXPECT_THAT(rig.finding(Rule::kRepeatedStart).first.detail,
                  AllOf(HasSubstr("STOP is missing"), HasSubstr("0x44")));
    });
  }
}

TEST(RepeatedStart, WithNoByteAfterItIsNoMissingStop) {
  run_bench("gn1640", [](Rig& rig) {
    rig.host.transfer({{0x8F}, {}, 0, true, false});
    rig.host.send({});
    rig.host.send({0x40});
    EXPECT_THAT(rig.finding(Rule::kRepeatedStart).worst.detail, HasSubstr("DATA fell before CLK"));
  });
}

TEST(RepeatedStart, TakesTheBlameForTheStrayDataThatItMakes) {
  run_bench("gn1640", [](Rig& rig) {
    rig.host.transfer({{0x8F}, {}, 0, true, false});
    rig.host.send({0x44});
    EXPECT_THAT(rig.finding(Rule::kStrayData).first.cure, HasSubstr("cure repeated-start first"));
  });
}

TEST(Cure, OfSendingInsideAReadIsToCloseTheFrame) {
  run_bench("gn1623", [](Rig& rig) {
    rig.host.transfer({{0x42}, {}, 5, true, false});
    rig.host.transfer({{0x00}, {}, 0, false, true});
    EXPECT_THAT(rig.finding(Rule::kReadBlocked).first.cure, HasSubstr("close it before you send"));
  });
}

TEST(MostHarmful, OfDroppedBytesIsOneThatWouldHaveLitSomething) {
  run_bench("gn1623", [](Rig& rig) {
    rig.host.send({0xCD, 0, 0, 0});
    rig.host.send({0xCD, 0, 0, 0x6F, 0x7F});
    const Finding& finding = rig.finding(Rule::kAddressRange);
    EXPECT_EQ(finding.count, 2);
    EXPECT_THAT(finding.first.detail, HasSubstr("0x00 for address 0x0E"));
    EXPECT_THAT(finding.worst.detail, HasSubstr("0x6F for address 0x0F"));
  });
}

TEST(MostHarmful, OfOtherRules) {
  run_bench("gn1623", [](Rig& rig) {
    rig.show({0, 0x80, 0, 0xF0});
    for (const Bytes& frame : {Bytes{0x44, 0}, {0x44, 7}, {0xC4, 1, 1}, {0xC4, 1, 1, 2}, {0x41}, {0x48}})
      rig.host.send(frame);
    rig.host.transfer({{0x40}, {true}});
    rig.host.transfer({{0x40}, {true, true, true}});
    EXPECT_THAT(rig.finding(Rule::kStrayData).worst.detail, HasSubstr("0x07 follows"));
    EXPECT_THAT(rig.finding(Rule::kFixedBurst).worst.detail, HasSubstr("0x02, followed 0x01"));
    EXPECT_THAT(rig.finding(Rule::kForbiddenCommand).worst.detail, HasSubstr("test mode"));
    EXPECT_THAT(rig.finding(Rule::kPartialByte).worst.detail, HasSubstr("after 3 of"));
    EXPECT_THAT(rig.finding(Rule::kHiddenData).worst.detail, HasSubstr("address 0x03 holds bits 0xC0"));
  });
}

TEST(Cure, OfALostClockNeedsClkHighAtTheStartAndLowAtTheEnd) {
  for (const char clock_at_end : {'0', '1'}) {
    run_bench("gn1623", [=](Rig& rig) {
      rig.host.transfer({{}, std::vector<bool>(7), 0, true, false});
      rig.set(Line::kClk, clock_at_end);
      rig.set(Line::kStb, '1');
      EXPECT_THAT(rig.finding(Rule::kPartialByte).first.cure,
                  HasSubstr(clock_at_end == '0' ? "CLK was already high" : "eight clocks"));
    });
  }
}

TEST(Cure, OfADarkDisplayNamesWhatBecameOfTheCommand) {
  for (const auto& example :
       {std::pair{Bytes{0x87}, "Send 0x8F"}, {Bytes{0xC0, 0x8F}, "a frame of its own"}}) {
    run_bench("gn1623", [&](Rig& rig) {
      rig.host.send({0xC0, 0x06});
      rig.host.send(example.first);
      EXPECT_THAT(rig.finding(Rule::kDisplayNeverOn).first.cure,
                  AllOf(HasSubstr(example.second), Not(HasSubstr("0x88"))));
    });
  }
}

TEST(Cure, OfHiddenDataNamesTheModeThatShowsIt) {
  run_bench("gn1623", [](Rig& rig) {
    rig.show({0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x06});
    EXPECT_THAT(rig.finding(Rule::kHiddenData).first.cure, HasSubstr("Mode 0x02, with 6 grids"));
  });
}

TEST(Cure, OfAShortPulseNamesItsLevel) {
  RigConfig config("gn1623");
  config.timing.shortest[Rule::kPwClk] = 300 * ns;
  run_bench(config, [](Rig& rig) {
    rig.host.send({0x40});
    EXPECT_EQ(rig.finding(Rule::kPwClk).first.cure, "Keep CLK high for 100 ns longer.");
  });
}

}  // namespace
}  // namespace ledsim::test
