#pragma once

#include <functional>

namespace ledsim::test {

// SystemC elaborates once per process, so each bench runs in a child. The test fails if an assertion in
// `bench` does, if SystemC reports a warning or an error, or if the bench never finishes.
void in_fresh_kernel(const std::function<void()>& bench);

}  // namespace ledsim::test

// A TEST whose whole body is one bench.
#define BENCH_TEST(suite, name)                                                \
  static void suite##_##name##_bench();                                        \
  TEST(suite, name) { ledsim::test::in_fresh_kernel(suite##_##name##_bench); } \
  static void suite##_##name##_bench()
