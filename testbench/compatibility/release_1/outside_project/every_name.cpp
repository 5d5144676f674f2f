// Uses each name in the released headers that my_bench.cpp does not.
#include <ledsim/board.h>
#include <ledsim/checker.h>
#include <ledsim/chip_spec.h>
#include <ledsim/findings.h>
#include <ledsim/host.h>
#include <ledsim/host_pins.h>
#include <ledsim/models.h>
#include <ledsim/panel_reading.h>

#include <iostream>

using namespace ledsim;

int failures = 0;
#define CHECK(condition) (failures += (condition) ? 0 : (std::cerr << "failed: " #condition "\n", 1))

void check_tables() {
  const ChipSpec& chip = *find_chip("TM1623");
  CHECK(chip.name == "gn1623" && chip.title == "GN1623" && chip.aliases.at(0) == "tm1623");
  CHECK(chip.package == "SOP32" && chip.pinout.size() == 32 && chip.bus == BusKind::kThreeWire);
  CHECK(chip.data_pin == "DIN" && chip.data_out_pin == "DOUT" && chip.internal_pull_up_ohms == 0);
  CHECK(chip.segments == 14 && chip.grids == 7 && chip.ram_bytes == 14 && chip.bytes_per_grid == 2);
  CHECK(chip.documented_modes.size() == 4 && chip.power_on_grids == 7 && !chip.fixed_mode_steps);
  CHECK(chip.read_command == ReadCommand::kReadsKeys && chip.key_scan_lines == 10 && chip.key_inputs == 3);
  CHECK(chip.oscillator_hz == 450000 && chip.oscillator_tolerance_percent == 5 &&
        chip.cycles_per_slot == 224);
  CHECK(chip.has_strobe() && chip.has_keys() && chip.segment_mask(ChipSpec::grids_in_mode(3)) == 0x7FF);
  const OutputPin& shared = chip.outputs.at(11);
  CHECK(shared.name == "SEG12_GRID7" && shared.segment == 12 && shared.grid == 7);
  const BusLimits& limits = chip.limits;
  CHECK(limits.pw_clk + limits.t_setup + limits.t_hold + limits.t_pzl + limits.t_plz == 1000 * kNanosecond);
  CHECK(limits.clk_period + limits.t_clk_stb + limits.pw_stb + limits.t_wait == 4 * kMicrosecond);
  CHECK(find_chip("gn1640")->bus == BusKind::kTwoWire &&
        find_chip("gn1640")->read_command == ReadCommand::kWrites);
  CHECK(find_chip("gs1629a")->read_command == ReadCommand::kForbidden && all_chips().size() >= 5);
  CHECK(kLongestRun > kSecond && kPulseWidths[3] == 10 && kReadKeysCommand == 0x42 && KeyBytes{}.size() == 5);
  CHECK(extra_rise_time(kDatasheetRiseTime + 1) == 1 && kRiseTimePerRc == 1.204);

  const ChipConfig config{400000, 200, true};
  CHECK(config.data_pulled_up(chip) && config.oscillator_hz_for(chip) == 400000);
  CHECK(config.cycles_per_slot_for(chip) == 200 && config.slot_time(chip) / kMicrosecond == 500);
  CHECK(config.longest_frame(chip) / kMillisecond == 4 && config.settle_time(chip) / kMillisecond == 9);

  const std::vector<Rule> rules = {Rule::kPwClk,          Rule::kClkPeriod,       Rule::kSetup,
                                   Rule::kHold,           Rule::kClkStb,          Rule::kPwStb,
                                   Rule::kWait,           Rule::kNoTraffic,       Rule::kForbiddenCommand,
                                   Rule::kUnknownLevel,   Rule::kReadBlocked,     Rule::kEarlySample,
                                   Rule::kContention,     Rule::kPartialByte,     Rule::kRepeatedStart,
                                   Rule::kNoFrame,        Rule::kStrayData,       Rule::kFixedBurst,
                                   Rule::kAddressRange,   Rule::kWriteInReadMode, Rule::kReadOverrun,
                                   Rule::kUnknownCommand, Rule::kHiddenData,      Rule::kUninitialisedRam,
                                   Rule::kModeNotSet,     Rule::kDisplayNeverOn};
  for (std::size_t i = 0; i < rules.size(); ++i) {
    const RuleInfo& info = all_rules().at(i);
    CHECK(info.rule == rules[i] && find_rule(info.name) == &rule_info(rules[i]) && !info.cure.empty());
    CHECK(info.severity == (i < 12 ? Severity::kError : Severity::kWarning));
    CHECK(info.is_timing_rule_of(chip) == (i < 7) && info.is_timing_rule_of(*find_chip("gn1640")) == (i < 4));
  }
  const RuleInfo& gap = rule_info(Rule::kPwStb);
  CHECK(gap.needs_strobe && gap.limit == &BusLimits::pw_stb && !gap.interval.empty());

  const PanelLayout layout = PanelLayout{PanelKind::kCommonAnode, {}, {2, 1}}.completed_for(chip);
  CHECK(layout.kind != PanelKind::kMatrix && layout.segments.size() == 7 && layout.digits.at(0) == 2);
}

struct OwnPins : HostPins {
  void drive(Picoseconds /*time*/, Line /*line*/, Drive /*drive*/, Origin /*origin*/) override {}
  bool read(Picoseconds /*time*/, Line line, Origin /*origin*/, bool /*tentative*/) override {
    return line == Line::kDataOut;
  }
};

// A user's own chip: a GS1629A's table, on two wires.
ChipSpec own_chip() {
  ChipSpec chip = *find_chip("gs1629a");
  chip.bus = BusKind::kTwoWire;
  return chip;
}

struct Bench : sc_core::sc_module, CheckerListener {
  sc_core::sc_signal_resolved stb{"stb"}, clk{"clk"}, dio{"dio"}, clk2{"clk2"}, data2{"data2"};
  sc_core::sc_signal<sc_dt::sc_logic> seg{"seg"}, grid{"grid"}, k{"k"}, dout{"dout"};
  Gn1616 gn1616{"gn1616"};
  Gs1629a gs1629a{"gs1629a"};
  Gn1623 gn1623{"gn1623"};
  Chip late{"late", *find_chip("gn1623"), {}, true};
  Gn1640 tm1640{"tm1640", {}, true};
  Board board{"board", gs1629a, BoardConfig{{PanelKind::kCommonCathode}, true, 0}};
  Checker checker{"checker", gs1629a.spec(),
                  CheckerConfig{{}, true, std::nullopt, kDatasheetRiseTime, false}};
  Checker checker2{"checker2", own_chip()};
  Host host{"host", gs1629a.spec(), HostTiming{{{Rule::kClkStb, 660 * kNanosecond}}, true}};
  Host host2{"host2", own_chip()};
  std::vector<FrameByte> bytes;
  int findings = 0;

  LEDSIM_HAS_PROCESS(Bench);
  explicit Bench(const sc_core::sc_module_name& name) : sc_module(name) {
    gn1616.STB(stb), gn1616.CLK(clk), gn1616.DIO(dio), gn1616.seg(2)(seg), gn1616.grid(1)(grid);
    gs1629a.STB(stb), gs1629a.CLK(clk), gs1629a.DIO(dio);
    gn1623.STB(stb), gn1623.CLK(clk), gn1623.DIN(dio), gn1623.K1(k), gn1623.K2(k), gn1623.K3(k);
    late.stb()(stb), late.clk()(clk), late.data_in()(dio), late.data_out()(dout), late.k(1)(k);
    tm1640.CLK(clk2), tm1640.DATA(data2);
    checker.stb()(stb), checker.clk()(clk), checker.data()(dio), checker.data_out()(dout);
    checker2.clk()(clk2), checker2.data()(data2);
    Host::Pin& strobe = host.stb();
    strobe(stb), host.clk()(clk), host.data()(dio), host2.clk()(clk2), host2.data()(data2);
    checker.add_listener(*this);
    SC_THREAD(run);
  }

  void on_byte(const FrameByte& byte) override { bytes.push_back(byte); }
  void on_finding(Rule rule, Picoseconds /*time*/) override { findings += rule == Rule::kClkStb ? 1 : 0; }

  void run() {
    host.drive(Line::kStb, Drive::kHigh);
    checker.host_drives(Line::kData, Drive::kHigh, kNoOrigin);
    checker.host_reads(kNoOrigin, true);
    host.transfer(Transfer{{0xC0, 0x06}, {}, 0, true, true});
    CHECK(!late.state().display_on && !late.state().brightness && !late.state().grids);
    host.send({0x8B});
    host2.send({0x44});
    host2.send({0xC0, 1, 2});
    host2.send({0x80});
    wait(20, sc_core::SC_MS);

    const ChipState state = gs1629a.state();
    CHECK(state.ram.at(0) == 0x06 && !state.ram.at(1) && state.display_on == true && state.brightness == 3);
    CHECK(tm1640.state().ram.at(1) == 2 && gs1629a.config().oscillator_hz == 0);
    const PanelReading panel = board.read_panel();
    CHECK(panel.scanning() && panel.duty_sixteenths() == 10 && panel.pulse_width == 350 * kMicrosecond);
    CHECK(panel.slot_time == 560 * kMicrosecond && panel.frame_time == 8 * panel.slot_time);
    CHECK(panel.refresh_hz() > 223 && panel.rows == 8 && panel.shows("1???????") && panel.leds.size() == 8);
    const Led& led = panel.led(2, 1);
    CHECK(led.on_time == panel.pulse_width && !led.undefined && (panel.cells.at(0) == PanelCell{0x06, 0}));
    const Board::Net& net = board.output_net(0);
    CHECK(net.read() != sc_dt::SC_LOGIC_0 && &gn1616.output(1) == &gn1616.seg(2));
    CHECK(sc_core::sc_find_object("bench.gn1623.SEG12_GRID7") != nullptr);

    gn1616.power_cycle();
    checker.power_cycle();
    CHECK(!gn1616.state().ram.at(0));
    sc_core::sc_stop();
  }
};

int sc_main(int /*argc*/, char* /*argv*/[]) {
  check_tables();
  CHECK(OwnPins().read(0, Line::kDataOut, kNoOrigin, false));
  CHECK(Drive::kLow != Drive::kFloating && Drive::kUnknown != Drive::kPulledUp && Line::kClk != Line::kStb);
  CHECK(&Board::release != nullptr && &Board::k_net != nullptr && (Key{3, 1}.ks == 3));

  Bench bench("bench");
  sc_core::sc_start();
  const CheckReport& report = bench.checker.finish();
  CHECK(report.has_errors() && report.frames == 2 && !report.ended_inside_frame && report.timing.size() == 7);
  const TimingResult& timing = *report.timing_of(Rule::kClkStb);
  CHECK(timing.rule == Rule::kClkStb && timing.limit == kMicrosecond && timing.worst == 660 * kNanosecond);
  CHECK(timing.checks == 2 && timing.violations == 2 && timing.inconclusive + timing.settling_rate_hz == 0);
  const Finding& finding = *report.finding(Rule::kClkStb);
  const Occurrence& first = finding.first;
  CHECK(finding.count == 2 && bench.findings == 2 && first.frame == 1 && first.byte == 2);
  CHECK(first.origin == kNoOrigin && !first.detail.empty() && finding.worst.time == first.time);
  const Interval interval = first.interval.value();
  const BusSnapshot& last = first.lead_up.back();
  CHECK(interval.measured == 660 * kNanosecond && interval.required == kMicrosecond);
  CHECK(last.time == first.time && last.stb == '1' && last.clk == '1' && last.data == '0');
  const FrameByte& data = bench.bytes.at(1);
  CHECK(data.frame_start > 0 && data.index == 1 && data.value == 0x06 && data.address == 0);
  CHECK(bench.checker2.finish().frames == 3 &&
        bench.checker2.finish().finding(Rule::kPartialByte) == nullptr);
  return failures;
}
