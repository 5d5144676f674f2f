#include "util/process.h"

#include <gtest/gtest.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>

#include "support/files.h"
#include "util/subprocess.h"

namespace ledsim::test {
namespace {

TEST(Process, GetsItsInputAndArgumentsAsTheyAre) {
  const TestFolder folder;
  const ProcessResult result = run_process(
      {"sh", "-c", R"(cat; printf %s "$1" >&2; exit 3)", "sh", "$HOME *"}, folder.write("input", "text"));
  EXPECT_EQ(result.out, "text");
  EXPECT_EQ(result.err, "$HOME *");
  EXPECT_EQ(result.status, 3);
}

TEST(Process, ASignalIsToldFromAnExitStatus) {
  Process process(Invocation{{"sleep", "60"}});
  EXPECT_FALSE(process.peek());
  process.send(SIGTERM);
  const ProcessEnd end = process.wait();
  EXPECT_EQ(end.signal, SIGTERM);
  EXPECT_FALSE(end.succeeded());
  EXPECT_EQ(run_process({"sh", "-c", "kill -TERM $$"}).status, 128 + SIGTERM);
}

TEST(Process, AMissingProgramIsAnError) {
  EXPECT_THROW(Process(Invocation{{"/no/such/program"}}), std::system_error);
}

TEST(Process, KeepsItsOwnEndWhenStoppedLate) {
  Process process([] { _exit(7); });
  while (!process.peek()) poll(nullptr, 0, 1);
  EXPECT_EQ(process.stop().status, 7);
  EXPECT_EQ(process.stop().status, 7);
}

TEST(Process, ItsStatusSurvivesAnIgnoredSigchld) {
  std::signal(SIGCHLD, SIG_IGN);
  EXPECT_EQ(run_process({"sh", "-c", "exit 5"}).status, 5);
}

// A pipe reads as ended only when every process that holds its other end is gone.
TEST(Process, TakesItsChildrenWithIt) {
  std::array<int, 2> pipe_ends{};
  ASSERT_EQ(pipe(pipe_ends.data()), 0);
  char byte = 0;
  {
    const Process process(Invocation{
        {"sh", "-c", "sleep 20 & echo; wait"}, "/dev/null", {{STDOUT_FILENO, pipe_ends[1]}}, true});
    close(pipe_ends[1]);
    ASSERT_EQ(read(pipe_ends[0], &byte, 1), 1);
  }
  pollfd watched{pipe_ends[0], POLLIN, 0};
  EXPECT_EQ(poll(&watched, 1, 10'000), 1);
  close(pipe_ends[0]);
}

}  // namespace
}  // namespace ledsim::test
