#include "support/fresh_kernel.h"

#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <systemc>

namespace ledsim::test {
namespace {

// Not 0, so that a bench which leaves through exit(0) does not pass.
constexpr int kPassed = 42;
constexpr unsigned kPatienceSeconds = 240;

int failures_so_far() {
  return testing::UnitTest::GetInstance()->current_test_info()->result()->total_part_count();
}

[[noreturn]] void run_child(const std::function<void()>& bench) {
  alarm(kPatienceSeconds);
  const int failures_before = failures_so_far();
  try {
    bench();
  } catch (const std::exception& error) {
    ADD_FAILURE() << "the bench threw: " << error.what();
  }
  EXPECT_EQ(sc_core::sc_report_handler::get_count(sc_core::SC_WARNING), 0) << "SystemC reported a warning";
  std::fflush(nullptr);
  _exit(failures_so_far() == failures_before ? kPassed : 1);
}

}  // namespace

void in_fresh_kernel(const std::function<void()>& bench) {
  std::fflush(nullptr);
  const pid_t child = fork();
  ASSERT_GE(child, 0);
  if (child == 0) run_child(bench);
  int status = 0;
  ASSERT_EQ(waitpid(child, &status, 0), child);
  ASSERT_FALSE(WIFSIGNALED(status)) << "the bench crashed or never finished: " << strsignal(WTERMSIG(status));
  EXPECT_EQ(WEXITSTATUS(status), kPassed) << "the bench failed; see above";
}

}  // namespace ledsim::test
