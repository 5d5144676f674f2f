#include "ledsim/host.h"

#include <algorithm>

#include "hosts/scripted/sequencer.h"
#include "models/bus_inputs.h"

namespace ledsim {

// Carries the sequencer's pin calls out on ports, by waiting in the caller's thread.
class HostCore : public HostPins {
 public:
  HostCore(const ChipSpec& spec, const HostTiming& timing)
      : chip(spec),
        stb(spec.has_line(Line::kStb) ? std::make_unique<Host::Pin>("STB") : nullptr),
        data(spec.data_pin.c_str()),
        sequencer_(chip, timing, *this) {}

  // The caller may have waited since the last call.
  Sequencer& sequencer() {
    clock_.calibrate();
    sequencer_.wait_until(clock_.now());
    return sequencer_;
  }

  void wait_until(Picoseconds time) const {
    if (time > clock_.now()) sc_core::wait(clock_.delay_until(time));
  }

  void drive(Picoseconds time, Line line, Drive drive, Origin origin) override {
    wait_until(time);
    Host::Pin& pin = line == Line::kStb ? existing(stb, chip, "STB") : line == Line::kClk ? clk : data;
    pin.write(to_logic(driven_level(drive)));
    if (checker != nullptr) checker->host_drives(line, drive, origin);
  }

  bool read(Picoseconds time, Line /*line*/, Origin origin, bool tentative) override {
    wait_until(time);
    // A change due at this very instant takes a delta cycle to reach the net.
    sc_core::wait(sc_core::SC_ZERO_TIME);
    if (checker != nullptr) checker->host_reads(origin, tentative);
    return data.read() != sc_dt::SC_LOGIC_0;
  }

  const ChipSpec chip;
  std::unique_ptr<Host::Pin> stb;
  Host::Pin clk{"CLK"};
  Host::Pin data;
  Checker* checker = nullptr;

 private:
  KernelClock clock_;
  Sequencer sequencer_;
};

Host::Host(const sc_core::sc_module_name& name, const ChipSpec& chip, const HostTiming& timing)
    : sc_module(name), core_(std::make_unique<HostCore>(chip, timing)) {}

Host::~Host() = default;

Host::Pin& Host::stb() { return existing(core_->stb, core_->chip, "STB"); }
Host::Pin& Host::clk() { return core_->clk; }
Host::Pin& Host::data() { return core_->data; }

void Host::report_to(Checker& checker) { core_->checker = &checker; }

void Host::send(const std::vector<std::uint8_t>& frame) { transfer({frame}); }

KeyBytes Host::read_keys() {
  KeyBytes keys{};
  const std::vector<std::uint8_t> answer = transfer({{kReadKeysCommand}, {}, core_->chip.key_layout.bytes});
  std::copy(answer.begin(), answer.end(), keys.begin());
  return keys;
}

std::vector<std::uint8_t> Host::transfer(const Transfer& transfer) {
  Sequencer& sequencer = core_->sequencer();
  std::vector<std::uint8_t> answer = sequencer.transfer(transfer);
  core_->wait_until(sequencer.now());
  return answer;
}

void Host::drive(Line line, Drive drive) {
  if (line == Line::kDataOut) throw std::out_of_range("only the chip drives DOUT");
  core_->sequencer().drive(line, drive);
}

}  // namespace ledsim
