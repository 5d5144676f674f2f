#include "util/text_input.h"

#include <gmock/gmock.h>

#include "support/files.h"
#include "support/recordings.h"
#include "util/encoding.h"
#include "util/error.h"

namespace ledsim::test {
namespace {

using testing::HasSubstr;
using namespace std::string_literals;

std::string text_of(const std::string& bytes, std::size_t max_bytes = 1 << 23) {
  try {
    return read_text_file(TestFolder().write("text", bytes), max_bytes);
  } catch (const UserError& error) {
    return error.what();
  }
}

TEST(TextInput, UnifiesLineEnds) {
  EXPECT_EQ(text_of("a\r\nb\rc\n\r\nd"), "a\nb\nc\n\nd\n");
  EXPECT_EQ(text_of("a\r\n\x1A"), "a\n");
  EXPECT_EQ(text_of(""), "");
}

TEST(TextInput, KeepsOneLineEndWhereABlockSplitsIt) {
  for (const std::string start : {"", "a", "ab"}) {
    std::string saved = start;
    std::string expected = start;
    for (int line = 0; line < 100000; ++line) {
      saved += "x\r\n";
      expected += "x\n";
    }
    EXPECT_TRUE(text_of(saved) == expected) << start;
  }
}

TEST(TextInput, ReadsWideTextWithOrWithoutAMark) {
  const std::string text = "ab\r\ncd\r\n";
  for (const std::string& saved :
       {"\xEF\xBB\xBF" + text, "\xFF\xFE" + widened(text, 2, false), "\xFE\xFF" + widened(text, 2, true),
        "\xFF\xFE\0\0"s + widened(text, 4, false), "\0\0\xFE\xFF"s + widened(text, 4, true),
        widened(text, 2, false), widened(text, 2, true), widened(text, 4, false), widened(text, 4, true)}) {
    EXPECT_EQ(text_of(saved), "ab\ncd\n");
  }
  EXPECT_EQ(text_of("\xFF\xFE\xF6\x65\x9F\x94\x3D\xD8\x00\xDE"s), "时钟😀\n");
}

TEST(TextInput, TellsGbkFromWindows1252) {
  EXPECT_EQ(to_utf8("时钟 µs"), "时钟 µs");
  EXPECT_EQ(to_utf8("\xCA\xB1\xD6\xD3"
                    "CLK"),
            "时钟CLK");
  EXPECT_EQ(to_utf8("wait: 5\xB5s"), "wait: 5µs");
  EXPECT_EQ(to_utf8("Gr\xF6\xDF"
                    "e"),
            "Größe");
  EXPECT_EQ(to_utf8("\x80\x81."), "€\uFFFD.");
}

TEST(TextInput, RefusesWhatItCannotRead) {
  EXPECT_THAT(text_of("\xFF\xFE"
                      "a\0\n\0b"s),
              HasSubstr("text:2: the file is cut short inside a character"));
  EXPECT_THAT(text_of("\xFF\xFE"
                      "a\0\x00\xDC"
                      "b\0"s),
              HasSubstr("text:1: the file starts as UTF-16"));
  EXPECT_THAT(text_of("abcd\nef\0g"s), HasSubstr("text:2: this is not a text file"));
  EXPECT_THAT(text_of(std::string(3000, '\n'), 2048), HasSubstr("larger than the limit of 2 KiB"));
  EXPECT_THAT(text_of("a\n" + std::string(TextInput::kLongestLine + 1, 'b')),
              HasSubstr("text:2: this line is longer than the limit of 4 MiB"));
  const TestFolder folder;
  EXPECT_THAT([&] { read_text_file(folder.path("absent"), 1); },
              testing::ThrowsMessage<UserError>(HasSubstr("absent: cannot open it: No such file")));
  EXPECT_THAT([&] { read_text_file(folder.path(), 1); },
              testing::ThrowsMessage<UserError>(HasSubstr("a folder")));
}

TEST(TextInput, ExcerptsAreShortAndPrintable) {
  EXPECT_EQ(excerpt("a\x1B[0m\tb"), "a?[0m?b");
  EXPECT_EQ(excerpt(std::string(59, 'a') + "时钟"), std::string(59, 'a') + "...");
}

}  // namespace
}  // namespace ledsim::test
