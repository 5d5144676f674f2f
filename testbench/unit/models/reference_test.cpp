// Seeded random traffic must give the same pin edges on the model and on the per-cycle reference.
#include <algorithm>
#include <cmath>
#include <random>

#include "models/chip_core.h"
#include "reference/reference_chip.h"
#include "support/fresh_kernel.h"
#include "support/rig.h"

namespace ledsim::test {
namespace {

using reference::Edge;
using reference::Input;

// Mostly sensible frames, with cut bytes, missing STOPs, X and Z, shared instants, keys and power cycles.
class Traffic {
 public:
  Traffic(const ChipSpec& chip, std::int64_t hertz, int cycles_per_slot, unsigned seed)
      : chip_(chip), hertz_(hertz), cycles_per_slot_(cycles_per_slot), random_(seed) {
    for (int frame = 0; frame < 150; ++frame) {
      idle();
      send_frame();
    }
  }

  std::vector<Input> inputs = {{0, '1', '1', '1', 0, false}};

 private:
  int below(int bound) { return static_cast<int>(random_() % static_cast<unsigned>(bound)); }
  bool one_in(int count) { return below(count) == 0; }

  Input& at(Picoseconds time) {
    if (time > inputs.back().time_ps)
      inputs.push_back(
          {time, inputs.back().stb, inputs.back().clk, inputs.back().data, inputs.back().keys, false});
    return inputs.back();
  }
  Input& later() { return at(inputs.back().time_ps + 400 * ns + below(2'000'000)); }
  Input& soon() { return one_in(8) ? inputs.back() : later(); }

  // An instant shared with the oscillator is where two models are most likely to differ.
  Input& at_next_slot() {
    const long double slot =
        static_cast<long double>(cycles_per_slot_) * 1e12L / static_cast<long double>(hertz_);
    const auto since_power_on = static_cast<long double>(inputs.back().time_ps + 400 * ns - power_on_);
    return at(power_on_ + std::llround((std::floor(since_power_on / slot) + 1) * slot));
  }

  void idle() {
    if (one_in(3)) at(inputs.back().time_ps + below(6000) * us + 1);
    if (chip_.has_keys() && one_in(2)) (one_in(3) ? at_next_slot() : later()).keys ^= 1U << below(30);
    if (one_in(60)) {
      later().power_cycle = true;
      power_on_ = inputs.back().time_ps;
    }
  }

  void send_frame() {
    const std::vector<int> commands = {
        below(4),         0x40,      0x44, 0x42, 0x42, 0x88 + below(8), 0x88 + below(8), 0xC0, 0xC0,
        0xC0 + below(20), below(256)};
    const int command = commands[static_cast<std::size_t>(below(static_cast<int>(commands.size())))];
    const int data_bytes = command >= 0xC0 ? below(18) : command == 0x42 ? below(7) : one_in(10) ? 1 : 0;
    (chip_.has_strobe() ? later().stb : later().data) = '0';
    for (int byte = 0; byte <= data_bytes; ++byte) send_bits(byte == 0 ? command : below(256), 8);
    if (one_in(10)) send_bits(below(256), below(8));
    if (chip_.has_strobe()) {
      soon().stb = '1';
    } else {
      send_bits(one_in(12) ? 1 : 0, 1);
      later().data = '1';
    }
  }

  void send_bits(int value, int count) {
    for (int bit = 0; bit < count; ++bit) {
      later().clk = '0';
      const bool with_fall = one_in(8);
      (with_fall ? inputs.back() : later()).data = one_in(200) ? "XZ"[below(2)] : "01"[value >> bit & 1];
      if (one_in(200)) later().clk = "XZ"[below(2)];
      (bit == 7 && one_in(30) ? at_next_slot() : with_fall ? later() : soon()).clk = '1';
    }
  }

  const ChipSpec& chip_;
  std::int64_t hertz_;
  int cycles_per_slot_;
  std::mt19937 random_;
  Picoseconds power_on_ = 0;
};

class ModelRun : public sc_core::sc_module {
 public:
  ModelRun(const sc_core::sc_module_name& name, const ChipSpec& spec, const ChipConfig& config)
      : sc_module(name), chip("chip", spec, config), board_("board", chip) {
    if (spec.has_strobe()) chip.stb()(stb_);
    chip.clk()(clk_);
    chip.data_in()(data_);
    if (spec.has_keys()) chip.data_out()(dout_);
    pins_["DOUT"] = {&dout_};
    for (std::size_t i = 0; i < spec.outputs.size(); ++i)
      pins_[spec.outputs[i].name] = {&board_.output_net(i)};
    SC_METHOD(note_edges);
    for (const auto& [pin_name, pin] : pins_) sensitive << *pin.net;
  }

  std::vector<Edge> play(const std::vector<Input>& inputs, Picoseconds end) {
    std::mt19937 random(1);
    for (const Input& input : inputs) {
      run_until(input.time_ps);
      std::vector<std::pair<Board::Net*, char>> writes = {
          {&stb_, input.stb}, {&clk_, input.clk}, {&data_, input.data}};
      std::shuffle(writes.begin(), writes.end(), random);
      for (const auto& [net, level] : writes) {
        net->write(sc_dt::sc_logic(level));
        run_until(input.time_ps);
      }
      for (int key = 0; key < 3 * chip.spec().key_scan_lines; ++key) {
        (input.keys >> key & 1) != 0 ? board_.press({key / 3 + 1, key % 3 + 1})
                                     : board_.release({key / 3 + 1, key % 3 + 1});
      }
      if (input.power_cycle) chip.power_cycle();
    }
    run_until(end - 1);
    close_instant();
    return edges_;
  }

  Chip chip;

 private:
  LEDSIM_HAS_PROCESS(ModelRun);

  struct Pin {
    const Board::Net* net = nullptr;
    char before = 'Z';
    char level = 'Z';
  };

  static Picoseconds now() { return static_cast<Picoseconds>(sc_core::sc_time_stamp().value()); }

  static void run_until(Picoseconds time) {
    if (time > now())
      sc_core::sc_start(sc_core::sc_time::from_value(static_cast<std::uint64_t>(time - now())));
    while (sc_core::sc_pending_activity_at_current_time()) sc_core::sc_start(sc_core::SC_ZERO_TIME);
  }

  void note_edges() {
    if (now() > instant_) close_instant();
    instant_ = now();
    for (auto& [name, pin] : pins_) pin.level = pin.net->read().to_char();
  }

  void close_instant() {
    for (auto& [name, pin] : pins_) {
      if (std::exchange(pin.before, pin.level) != pin.level) edges_.push_back({instant_, name, pin.level});
    }
  }

  Board board_;
  Board::Net stb_{"stb", sc_dt::SC_LOGIC_Z}, clk_{"clk", sc_dt::SC_LOGIC_Z}, data_{"data", sc_dt::SC_LOGIC_Z};
  Board::Net dout_{"dout", sc_dt::SC_LOGIC_Z};
  std::map<std::string, Pin> pins_;
  Picoseconds instant_ = 0;
  std::vector<Edge> edges_;
};

void expect_same(const std::vector<Edge>& model, const std::vector<Edge>& expected) {
  const auto words = [](const std::vector<Edge>& edges, std::vector<Edge>::const_iterator edge) {
    return edge == edges.end() ? "nothing"
                               : edge->pin + "=" + edge->level + " at " + std::to_string(edge->time_ps);
  };
  const auto [ours, theirs] = std::mismatch(model.begin(), model.end(), expected.begin(), expected.end());
  EXPECT_EQ(words(model, ours), words(expected, theirs));
}

class Reference : public testing::TestWithParam<std::string> {};

TEST_P(Reference, AgreesOnEveryEdge) {
  const ChipSpec& chip = *find_chip(GetParam());
  unsigned seed = 0;
  for (const auto& corner :
       {std::pair{100, 224}, std::pair{95, 224}, std::pair{105, 224}, std::pair{100, 178}}) {
    for (int round = 0; round < 2; ++round) {
      SCOPED_TRACE(testing::Message() << "seed " << ++seed);
      const ChipConfig config{chip.oscillator_hz * corner.first / 100, corner.second};
      in_fresh_kernel([&] {
        const std::vector<Input> inputs =
            Traffic(chip, config.oscillator_hz, config.cycles_per_slot, seed).inputs;
        const Picoseconds end = inputs.back().time_ps + 20 * ms;
        const auto expected =
            reference::run(chip.name, config.oscillator_hz, config.cycles_per_slot, inputs, end);
        ASSERT_GT(expected.size(), 300U) << "the traffic must light something";
        ModelRun run("run", chip, config);
        expect_same(run.play(inputs, end), expected);
      });
    }
  }
}

TEST_P(Reference, AgreesAfterASkippedGap) {
  const ChipSpec& chip = *find_chip(GetParam());
  for (const Picoseconds until : {1500 * ms, 1504 * ms}) {
    in_fresh_kernel([&] {
      std::vector<Input> inputs = {{0, '1', '1', '1', chip.has_keys() ? 1U << 27 : 0, false},
                                   {us, '0', '1', '0', 0, false}};
      for (const char bit : std::string("11110001")) {
        for (const char clk : {'0', '1'})
          inputs.push_back({inputs.back().time_ps + us, '0', clk, bit, inputs[0].keys, false});
      }
      const ChipConfig config{chip.oscillator_hz * 95 / 100, 224};
      auto expected = reference::run(chip.name, config.oscillator_hz, 224, inputs, until + 50 * ms);
      ModelRun run("run", chip, config);
      run.chip.core().scanner.allow_skip(30 * ms, until);
      auto edges = run.play(inputs, until + 50 * ms);
      EXPECT_LT(edges.size(), expected.size() / 5) << "nothing was skipped";
      for (auto* list : {&edges, &expected}) {
        list->erase(list->begin(), std::find_if(list->begin(), list->end(),
                                                [&](const Edge& e) { return e.time_ps > until; }));
      }
      ASSERT_FALSE(expected.empty());
      expect_same(edges, expected);
    });
  }
}

INSTANTIATE_TEST_SUITE_P(Chips, Reference, testing::Values("gn1616", "gn1623", "gn1640", "tm1640", "gs1629a"),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace ledsim::test
