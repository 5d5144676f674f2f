#include "hosts/native/child.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <system_error>

#include "util/error.h"
#include "util/interrupt.h"

namespace ledsim {
namespace {

void require(bool succeeded) {
  if (!succeeded) throw UserError(std::string("cannot start the compiled code: ") + std::strerror(errno));
}

}  // namespace

Child::Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

// Moves it above the numbers that the child's descriptors get, so that setting up one cannot close another.
void Child::Descriptor::take(int number) {
  require(number >= 0);
  number_ = fcntl(number, F_DUPFD_CLOEXEC, channel::kMemoryDescriptor + 1);
  close(number);
  require(number_ >= 0);
}

void Child::Unmap::operator()(channel::Memory* memory) const { munmap(memory, sizeof *memory); }

Child::Child(const std::filesystem::path& executable) {
  Descriptor memory_file;
  memory_file.take(memfd_create("ledsim", MFD_CLOEXEC));
  require(ftruncate(memory_file.number(), sizeof(channel::Memory)) == 0);
  void* mapped =
      mmap(nullptr, sizeof(channel::Memory), PROT_READ | PROT_WRITE, MAP_SHARED, memory_file.number(), 0);
  require(mapped != MAP_FAILED);
  memory_.reset(static_cast<channel::Memory*>(mapped));

  std::array<int, 2> ends{};
  Descriptor its_socket;
  require(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0);
  socket_.take(ends[0]);
  its_socket.take(ends[1]);
  Descriptor its_output;
  require(pipe2(ends.data(), O_CLOEXEC) == 0);
  output_pipe_.take(ends[0]);
  its_output.take(ends[1]);
  require(fcntl(output_pipe_.number(), F_SETFL, O_NONBLOCK) == 0);

  Invocation invocation{{executable.string()}};
  invocation.descriptors = {{STDOUT_FILENO, its_output.number()},
                            {STDERR_FILENO, its_output.number()},
                            {channel::kSocketDescriptor, its_socket.number()},
                            {channel::kMemoryDescriptor, memory_file.number()}};
  invocation.own_group = true;  // otherwise Ctrl-C would kill it, and look like a crash
  try {
    process_.emplace(invocation);
  } catch (const std::system_error& error) {
    throw UserError(executable.string(), "cannot run the compiled code: " + error.code().message() +
                                             "; set TMPDIR to another folder");
  }
}

Child::Turn Child::take_turn() {
  char byte = 0;
  if (has_turn_ && baton_.pass(memory_->baton)) send(socket_.number(), &byte, 1, MSG_NOSIGNAL);
  has_turn_ = !is_asleep_ && baton_.await(memory_->baton);
  if (has_turn_) return Turn::kHandedOver;
  is_asleep_ = true;

  // The wait is counted in polls and not read from a clock, so time spent suspended by Ctrl-Z is left out.
  constexpr int kPollsPerSecond = 10;
  std::int64_t last_time = memory_->now;
  for (int quiet_polls = 0; quiet_polls < kBlockedSeconds * kPollsPerSecond;) {
    if (interrupt_requested()) return Turn::kInterrupted;
    std::array<pollfd, 2> watched = {{{socket_.number(), POLLIN, 0}, {output_pipe_.number(), POLLIN, 0}}};
    if (poll(watched.data(), output_is_open_ ? 2 : 1, 1000 / kPollsPerSecond) == 0) {
      quiet_polls = memory_->now == last_time ? quiet_polls + 1 : 0;
      last_time = memory_->now;
    }
    if (watched[1].revents != 0) collect_output();
    if (watched[0].revents == 0) continue;
    is_asleep_ = false;
    has_turn_ = true;
    return read(socket_.number(), &byte, 1) == 1 ? Turn::kHandedOver : Turn::kExited;
  }
  return Turn::kBlocked;
}

void Child::collect_output() {
  // More than a pipe holds, so that one read empties it.
  std::array<char, 2 * std::size_t{channel::kOutputLimit}> bytes;
  const ssize_t count = read(output_pipe_.number(), bytes.data(), bytes.size());
  if (count == 0) output_is_open_ = false;
  if (count <= 0) return;
  const std::size_t kept = std::min(static_cast<std::size_t>(count), channel::kOutputLimit - output_.size());
  output_.append(bytes.data(), kept);
  output_was_cut_ = output_was_cut_ || kept < static_cast<std::size_t>(count);
}

}  // namespace ledsim
