// The process that runs the user's code, and ledsim's end of the channel to it.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "hosts/native/runtime/baton.h"
#include "hosts/native/runtime/channel.h"
#include "util/process.h"

namespace ledsim {

class Child {
 public:
  enum class Turn { kHandedOver, kExited, kBlocked, kInterrupted };

  // How long the code may wait, in real time, for something that never comes.
  static constexpr int kBlockedSeconds = 20;

  // In its first turn the process only attaches to the channel. The user's code starts with the second.
  explicit Child(const std::filesystem::path& executable);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  // Trust nothing in it: a wild pointer in the user's code can overwrite it.
  channel::Memory& memory() const { return *memory_; }

  // Lets the code run until it hands over. After kInterrupted, a further call carries on with the same turn.
  Turn take_turn();

  // Ends the process if it still runs.
  ProcessEnd stop() { return process_->stop(); }

  void collect_output();
  // What it printed, up to channel::kOutputLimit bytes.
  const std::string& output() const { return output_; }
  bool output_was_cut() const { return output_was_cut_; }

 private:
  class Descriptor {
   public:
    Descriptor() = default;
    ~Descriptor();
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    void take(int number);
    int number() const { return number_; }

   private:
    int number_ = -1;
  };
  struct Unmap {
    void operator()(channel::Memory* memory) const;
  };

  Descriptor socket_;
  Descriptor output_pipe_;
  std::unique_ptr<channel::Memory, Unmap> memory_;
  std::optional<Process> process_;
  channel::Baton baton_{channel::kLedsim};
  bool has_turn_ = false;
  bool is_asleep_ = false;
  bool output_is_open_ = true;
  std::string output_;
  bool output_was_cut_ = false;
};

}  // namespace ledsim
