#include <gmock/gmock.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include <csignal>
#include <random>
#include <thread>

#include "ipmbench/instances/formats/numbers.hpp"
#include "ipmbench/instances/generate.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/instances/write_model.hpp"
#include "ipmbench/support/unicode.hpp"
#include "support/environment.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

namespace fs = std::filesystem;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// Several buffers long, in both formats, and one that takes a second, fixed reading.
std::vector<std::string> sample_texts() {
  const Model model = generate_model("transportation");
  return {to_mps(model), to_lp(model), read_file(source_file("tests/cases/fixed_spaces.mps"))};
}

std::string filtered(const std::vector<std::string>& command, const std::string& text) {
  return run_program(command, {.input = text}).output;
}

std::string with_line_ending(const std::string& text, const std::string& ending) {
  std::string result;
  for (const char letter : text) result += letter == '\n' ? ending : std::string(1, letter);
  return result;
}

class Compression : public ::testing::TestWithParam<const char*> {};

TEST_P(Compression, IsUndoneAndItsDamageIsNoticed) {
  SKIP_WITHOUT_PROGRAM(GetParam());
  for (const std::string& text : sample_texts()) {
    std::string packed = filtered({GetParam()}, text);
    const std::string in_two =
        filtered({GetParam()}, text.substr(0, 99)) + filtered({GetParam()}, text.substr(99));
    EXPECT_EQ(parse_model(packed), parse_model(text));
    EXPECT_EQ(parse_model(in_two), parse_model(text));
    EXPECT_INPUT_ERROR(parse_model(packed.substr(0, packed.size() / 2)), "damaged or cut short");
    EXPECT_INPUT_ERROR(parse_model(packed.substr(0, packed.size() - 2)), "damaged or cut short");
    packed[packed.size() - 6] ^= 0x55;
    EXPECT_INPUT_ERROR(parse_model(packed), "damaged or cut short");
  }
}

TEST_P(Compression, MayBePaddedWithZerosButWithNothingElse) {
  SKIP_WITHOUT_PROGRAM(GetParam());
  const std::string text = sample_texts()[0], packed = filtered({GetParam()}, text);
  for (const std::size_t zeros : {1, 512, 100'000}) {
    const std::string padded = packed + std::string(zeros, 0);
    EXPECT_EQ(parse_model(padded), parse_model(text));
    EXPECT_INPUT_ERROR(parse_model(padded + "x"), "other bytes follow it");
    EXPECT_THROW(parse_model(packed.substr(0, packed.size() / 2) + std::string(zeros, 0)), InputError);
  }
}

TEST_P(Compression, DoesNotGetAroundTheLimits) {
  SKIP_WITHOUT_PROGRAM(GetParam());
  const std::string lines = filtered({GetParam()}, std::string(200'000, '\n'));
  const std::string one_line = filtered({GetParam()}, std::string(200'000, 'x'));
  EXPECT_INPUT_ERROR(parse_model(lines, "a", nullptr, {.size = 100'000}),
                     "a: larger than the limit of 100000");
  EXPECT_INPUT_ERROR(parse_model(one_line, "a", nullptr, {.line_length = 999}),
                     "a: line 1: longer than the limit of 999");
}

INSTANTIATE_TEST_SUITE_P(Input, Compression, ::testing::Values("gzip", "bzip2", "xz"),
                         [](const auto& test) { return std::string(test.param); });

TEST(Input, AnyTextIsDecoded) {
  SKIP_WITHOUT_PROGRAM("iconv");
  const std::string text = "{\"name\": \"caf\xc3\xa9" + std::string(9000, 'x') + "\"}";
  for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"}) {
    for (const std::string mark : {"", "\xef\xbb\xbf"}) {
      EXPECT_EQ(decode_text(filtered({"iconv", "-f", "UTF-8", "-t", encoding}, mark + text), "a"), text);
    }
  }
  EXPECT_EQ(decode_text("", "a"), "");
}

TEST(Input, EncodingsAndLineEndingsMakeNoDifference) {
  SKIP_WITHOUT_PROGRAM("iconv");
  for (const std::string& text : sample_texts()) {
    const Model plain = parse_model(text);
    for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
      for (const std::string mark : {"", "\xef\xbb\xbf"}) {
        EXPECT_EQ(parse_model(filtered({"iconv", "-f", "UTF-8", "-t", encoding}, mark + text)), plain)
            << encoding;
      }
    }
    for (const char* ending : {"\r\n", "\r", "\xc2\xa0\n\n"})
      EXPECT_EQ(parse_model(with_line_ending(text, ending)), plain);
  }
}

TEST(Input, ALineEndingAcrossBuffersCountsOnce) {
  for (const std::string shift : {"", " "}) {
    EXPECT_INPUT_ERROR(parse_model(shift + with_line_ending(std::string(50'000, '\n'), "\r\n") + "?"),
                       "line 50001:");
  }
}

TEST(Input, NamesBecomeUtf8) {
  std::vector<std::string> warnings;
  EXPECT_THAT(parse_model("min\n caf\xe9 + th\xc3\xa9\nend", "a", &warnings).column_names,
              ElementsAre("caf\xc3\xa9", "th\xc3\xa9"));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("Latin-1")));
}

TEST(Input, APipeReadsAsAFileDoes) {
  const TemporaryFolder folder;
  ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
  for (const std::string& text : sample_texts()) {
    const std::jthread writer([&] { write_file_atomically(folder / "pipe", text); });
    EXPECT_EQ(read_model(folder / "pipe"), read_model(folder.write("file", text)));
  }
}

TEST(Input, WhatIsNoModelIsNamed) {
  const TemporaryFolder folder;
  EXPECT_INPUT_ERROR(read_model(folder / "none.mps"), "none.mps: No such file");
  EXPECT_INPUT_ERROR(read_model(folder.path()), "Is a directory");
  EXPECT_INPUT_ERROR(read_model(folder.write("empty", "")), "the file is empty");
  EXPECT_INPUT_ERROR(parse_model("<html>"), "(an MPS file), or Minimize");
  EXPECT_INPUT_ERROR(parse_model("PK\x03\x04"), "packed with zip");
  EXPECT_INPUT_ERROR(parse_model(std::string("\x5d\0\0\x80\0", 5)), "packed with lzma");
  EXPECT_INPUT_ERROR(parse_model(std::string("NAME\nROWS\0", 10)), "line 2: a NUL byte");
  EXPECT_INPUT_ERROR(parse_model(std::string("\xff\xfeN\0A", 5)), "UTF-16");
}

TEST(Input, WideTextIsHeldToItsDecodedSizeAndMustBeWhole) {
  const std::string name = "x\xef\xbf\xbf",
                    text = "\\" + std::string(9000, '-') + "\nmin\n " + name + "\nend\n";
  const std::string wide = filtered({"iconv", "-f", "UTF-8", "-t", "UTF-32LE"}, text);
  std::vector<std::string> warnings;
  EXPECT_EQ(parse_model(wide, "a", &warnings, {.size = wide.size()}).column_names.at(0), name);
  EXPECT_TRUE(warnings.empty());
  const std::string packed = filtered({"gzip"}, wide);
  EXPECT_EQ(parse_model(packed, "a", nullptr, {.size = text.size()}).columns(), 1);
  EXPECT_INPUT_ERROR(parse_model(wide.substr(0, wide.size() - 2)), "does not go on so");
  EXPECT_INPUT_ERROR(parse_model(wide + std::string("\0\xdc\0\0", 4)), "does not go on so");
}

TEST(Input, NumbersAreRoundedAsByTheCLibrary) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 20'000; ++trial) {
    std::string word;
    for (auto digits = 1 + random() % 19; digits > 0; --digits)
      word += static_cast<char>('0' + random() % 10);
    word.insert(random() % (word.size() + 1), ".");
    if (random() % 2 == 0) word.insert(0, "-");
    if (random() % 4 == 0) word += "e" + std::to_string(static_cast<int>(random() % 700) - 350);
    ASSERT_EQ(parse_model_number(word), std::strtod(word.c_str(), nullptr)) << word;
  }
}

TEST(Files, Sha256MatchesTheStandardsExample) {
  const TemporaryFolder folder;
  EXPECT_EQ(sha256("abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  EXPECT_EQ(sha256_of_file(folder.write("a", "abc")), sha256("abc"));
}

TEST(Files, AnAtomicWriteKeepsLinksAndPermissions) {
  const TemporaryFolder folder;
  fs::permissions(folder.write("real", "old"), fs::perms::owner_all);
  fs::create_symlink("real", folder / "link");
  write_file_atomically(folder / "link", "new");
  EXPECT_EQ(read_file(folder / "real"), "new");
  EXPECT_EQ(fs::status(folder / "real").permissions(), fs::perms::owner_all);
  EXPECT_INPUT_ERROR(write_file_atomically(folder / "none/file", ""), "cannot write");
}

TEST(Files, AFailedWriteLeavesTheOldFileAndNothingElse) {
  const TemporaryFolder folder;
  const fs::path file = folder.write("file", "old");
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit tight{1000, usual.rlim_max};
  std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &tight);
  const std::string message = input_error_of([&] { write_file_atomically(file, std::string(5000, 'x')); });
  setrlimit(RLIMIT_FSIZE, &usual);
  EXPECT_THAT(message, HasSubstr("File too large"));
  EXPECT_EQ(read_file(file), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
}

TEST(RunProgram, PassesWordsAsTheyAreAndReportsTheOutcome) {
  EXPECT_EQ(run_program({"echo", "$HOME; *"}).output, "$HOME; *\n");
  const ProgramResult failed = run_program({"sh", "-c", "pwd >&2; exit 3"}, {.directory = "/"});
  EXPECT_EQ(failed.exit_code, 3);
  EXPECT_EQ(failed.errors, "/\n");
  EXPECT_FALSE(find_program("ipmbench-no-such-program"));
  EXPECT_INPUT_ERROR(run_program({"ipmbench-no-such-program"}), "cannot run");
}

}  // namespace
}  // namespace ipmbench
