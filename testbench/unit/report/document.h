// Reads our SVG and HTML with xmllint, a parser that is not ours.
#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "support/files.h"
#include "support/run_ledsim.h"

namespace ledsim::test {

// It would end any element, attribute or comment that it was pasted into.
inline constexpr const char* kHostileText = "\"'--></title></pre></script><evil a='&amp;'/>{}";

class Document {
 public:
  // The test fails unless `text` is well-formed XML.
  explicit Document(const std::string& text)
      : path_(folder_.write("document.xml", text)), size_(text.size()) {
    const ProcessResult lint = run_process({"xmllint", "--nonet", "--noout", path_});
    EXPECT_EQ(lint.status, 0) << lint.err;
  }

  // What `ledsim check` writes for a sample capture, with `option` "--svg" or "--html".
  static Document of_capture(const std::string& option, const std::string& capture,
                             std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"check", source_path("testbench/captures/" + capture), option, "-"});
    const ProcessResult run = run_ledsim(arguments);
    EXPECT_LT(run.status, 2) << run.err;
    return Document(run.out);
  }

  std::string text(const std::string& xpath) const {
    ProcessResult query = run_process({"xmllint", "--nonet", "--xpath", "string(" + xpath + ")", path_});
    EXPECT_EQ(query.status, 0) << xpath << ": " << query.err;
    if (!query.out.empty() && query.out.back() == '\n') query.out.pop_back();
    return query.out;
  }
  double number(const std::string& xpath) const { return std::stod(text(xpath)); }
  int count(const std::string& xpath) const { return std::stoi(text("count(" + xpath + ")")); }
  std::size_t size() const { return size_; }

  testing::AssertionResult says(const std::string& xpath, const std::string& words) const {
    const std::string found = text(xpath);
    if (found.find(words) != std::string::npos) return testing::AssertionSuccess();
    return testing::AssertionFailure() << xpath << " is: " << found.substr(0, 1000);
  }

 private:
  TestFolder folder_;
  std::string path_;
  std::size_t size_;
};

}  // namespace ledsim::test
