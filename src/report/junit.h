#pragma once

#include <string>
#include <vector>

#include "bench/result.h"
#include "report/grade.h"
#include "util/output_file.h"

namespace ledsim {

// One run, as a test case.
struct TestCase {
  std::string name;
  std::string chip;  // empty if the run could not be made
  ExitStatus status = kExitCannotRun;
  Grade grade = Grade::kInconclusive;
  std::string summary;
  std::string report;  // without colour
  double seconds = 0;
};

TestCase test_case_of(const Result& result, double seconds);

// An inconclusive run is marked as skipped, so that no dashboard shows it as passed.
// `settings` follow each name, so that CI can tell two runs of one file apart.
void write_junit(const std::vector<TestCase>& cases, const std::string& settings, OutputFile& out);

}  // namespace ledsim
