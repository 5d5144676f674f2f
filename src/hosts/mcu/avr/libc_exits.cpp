#include "hosts/mcu/avr/libc_exits.h"

#include <fmt/format.h>

#include "hosts/mcu/avr/decode.h"

namespace ledsim::mcu::avr {
namespace {

constexpr std::uint16_t kCli = 0x94F8;
constexpr std::uint16_t kClearR1 = 0x2411;
constexpr std::uint16_t kLoadR24With1 = 0xE081;
constexpr std::uint16_t kLoadR25With0 = 0xE090;
constexpr int kStatusRegister = 24;  // with r25, the first argument of a call

// Start-up code, and the destructors' loop inside _exit(), are far shorter than this.
constexpr int kMostInstructions = 200;

std::optional<std::uint32_t> jump_at(const avr_t& core, std::uint32_t address) {
  return opcode_at(core, address).is_jump() ? destination(core, address) : std::nullopt;
}

// _exit() ends in "cli; rjmp .", and never returns.
bool runs_into_final_loop(const avr_t& core, std::uint32_t address) {
  for (int i = 0; i < kMostInstructions && !opcode_at(core, address).is_return(); ++i) {
    const Opcode opcode = opcode_at(core, address);
    address += opcode.size();
    if (opcode.word == kCli && opcode_at(core, address).jumps_to_itself()) return true;
  }
  return false;
}

}  // namespace

LibcExits::LibcExits(const avr_t& core, const CodeMap& code) {
  for (const char* name : {"exit", "_exit"}) {
    if (const ElfSymbol* symbol = code.find_code(name))
      exits_.insert(static_cast<std::uint32_t>(symbol->address));
  }
  if (const ElfSymbol* symbol = code.find_code("abort")) abort_ = static_cast<std::uint32_t>(symbol->address);
  if (exits_.empty()) find_exit_after_main(core);
}

// avr-libc's start-up code clears r1, and ends in "call main; jmp exit". exit() is either _exit() itself, or
// "cli; jmp _exit".
void LibcExits::find_exit_after_main(const avr_t& core) {
  std::uint32_t address = jump_at(core, 0).value_or(0);
  bool cleared_r1 = false;
  for (int i = 0; i < kMostInstructions; ++i) {
    const Opcode opcode = opcode_at(core, address);
    address += opcode.size();
    cleared_r1 = cleared_r1 || opcode.word == kClearR1;
    const std::optional<std::uint32_t> exit = jump_at(core, address);
    if (!cleared_r1 || !opcode.is_call() || !exit) continue;
    const std::uint32_t inner =
        opcode_at(core, *exit).word == kCli && !opcode_at(core, *exit + 2).jumps_to_itself()
            ? jump_at(core, *exit + 2).value_or(*exit)
            : *exit;
    if (!runs_into_final_loop(core, inner)) continue;
    exits_ = {*exit, inner};
    return;
  }
}

// abort() is "ldi r24, 1; ldi r25, 0; cli; jmp _exit".
bool LibcExits::is_abort(const avr_t& core, std::uint32_t address) const {
  if (address == abort_) return true;
  if (opcode_at(core, address).word != kLoadR24With1 || opcode_at(core, address + 2).word != kLoadR25With0 ||
      opcode_at(core, address + 4).word != kCli) {
    return false;
  }
  const std::optional<std::uint32_t> next = jump_at(core, address + 6);
  return exits_.count(next.value_or(address + 6)) != 0;
}

std::optional<std::string> LibcExits::failure_of_call(const avr_t& core, std::uint32_t callee) const {
  if (is_abort(core, callee)) return "an assert() failed, or abort() was called";
  const auto status =
      static_cast<std::int16_t>(core.data[kStatusRegister] | core.data[kStatusRegister + 1] << 8);
  if (status == 0 || exits_.count(callee) == 0) return std::nullopt;
  return fmt::format("exit() was called with status {}", status);
}

}  // namespace ledsim::mcu::avr
