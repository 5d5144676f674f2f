// One AVR in simavr, with simavr's habits tamed: it prints nothing, never waits in real time, and stays
// inside its memory when the firmware does not.
#pragma once

#include <simavr/sim_avr.h>

#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "hosts/mcu/avr/image.h"
#include "hosts/mcu/avr/opcode.h"
#include "ledsim/host_pins.h"

namespace ledsim::avr {

using Cycle = avr_cycle_count_t;
using Address = avr_io_addr_t;

// simavr's peripherals of one kind, each of which begins with its avr_io_t.
template <typename Module>
std::vector<Module*> modules_of(const avr_t& avr, std::string_view kind) {
  std::vector<Module*> found;
  for (avr_io_t* io = avr.io_port; io != nullptr; io = io->next) {
    if (io->kind != nullptr && kind == io->kind) found.push_back(reinterpret_cast<Module*>(io));
  }
  return found;
}

class Mcu {
 public:
  using Writer = std::function<void(std::uint8_t)>;
  using Reader = std::function<std::uint8_t()>;

  enum class State { kRunning, kHalted, kCrashed };

  static std::vector<std::string> known_names();

  // `name` is one of known_names(). Throws a UserError that names `file` if the image does not fit.
  Mcu(const std::string& name, std::int64_t clock_hz, const Image& image, const std::string& file);
  Mcu(const Mcu&) = delete;
  Mcu& operator=(const Mcu&) = delete;

  // Runs every instruction that reads or writes no later than cycle `last`.
  void run_through(Cycle last);
  void crash(const std::string& cause);

  State state() const { return state_; }
  // The cycle up to which the firmware has made all its reads and writes.
  Cycle reached() const { return reached_; }
  const std::string& crash_cause() const { return crash_cause_; }
  std::uint32_t final_pc() const { return final_pc_; }
  const std::string& serial_output() const { return serial_output_; }
  std::int64_t serial_bytes_dropped() const { return serial_bytes_dropped_; }

  Picoseconds time_of(Cycle cycle) const;
  Cycle last_cycle_by(Picoseconds time) const;

  // Inside a hook these describe the instruction that is being executed.
  Cycle cycle() const { return avr_->cycle; }
  Cycle write_cycle() const { return avr_->cycle + opcode().write_delay(); }
  Origin origin() const { return avr_->pc + 1; }
  static std::uint32_t pc_of(Origin origin) { return origin - 1; }
  Opcode opcode() const {
    if (avr_->pc >= avr_->flashend) return {};
    return {static_cast<std::uint16_t>(avr_->flash[avr_->pc] | avr_->flash[avr_->pc + 1] << 8)};
  }

  avr_t& core() const { return *avr_; }
  std::uint8_t& data(Address address) const { return avr_->data[address]; }

  // A hook takes the place of simavr's handler, which writer() and reader() give beforehand.
  Writer writer(Address address) const;
  Reader reader(Address address) const;
  void hook_write(Address address, Writer hook);
  void hook_read(Address address, Reader hook);
  // Called after each reset by the watchdog, the latest hook first.
  void hook_reset(std::function<void()> hook) { reset_hooks_.push_front(std::move(hook)); }

  template <typename Module>
  std::vector<Module*> modules(std::string_view kind) const {
    return modules_of<Module>(*avr_, kind);
  }

 private:
  static void on_log(avr_t* avr, int level, const char* format, va_list arguments);
  void load(const Image& image, const std::string& name, const std::string& file);
  void capture_serial_output();
  void unplug_usb();
  void stop_polling_interrupt_pins();
  void plan_batches(Cycle last);
  void note_halt();

  std::unique_ptr<avr_t, void (*)(avr_t*)> avr_;
  std::deque<Writer> write_hooks_;
  std::deque<Reader> read_hooks_;
  std::deque<std::function<void()>> reset_hooks_;
  State state_ = State::kRunning;
  Cycle reached_ = 0;
  Picoseconds whole_period_ = 0;  // where there is one, it spares each edge a 128-bit division
  std::string crash_cause_;
  std::uint32_t final_pc_ = 0;
  std::string serial_output_;
  std::int64_t serial_bytes_dropped_ = 0;
};

}  // namespace ledsim::avr
