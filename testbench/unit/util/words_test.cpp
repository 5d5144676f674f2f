// A misspelt word gets the nearest choice, but only a near one.
#include "util/words.h"

#include <gmock/gmock.h>

namespace ledsim::test {
namespace {

using testing::HasSubstr;
using testing::Not;

std::string complaint_about(const char* word) { return unknown_word("key", word, {"press", "release"}); }

TEST(UnknownWord, OneSlipOfAnyKindLeadsToTheWord) {
  for (const char* word : {"ress", "xpress", "prass", "rpess", "PRES"})
    EXPECT_THAT(complaint_about(word), testing::AllOf(HasSubstr("'press'"), Not(HasSubstr("release"))))
        << word;
}

TEST(UnknownWord, AFarOneGetsAllTheChoices) {
  for (const char* word : {"s", "do_not_press", "wait"})
    EXPECT_THAT(complaint_about(word), HasSubstr("press, release")) << word;
}

}  // namespace
}  // namespace ledsim::test
