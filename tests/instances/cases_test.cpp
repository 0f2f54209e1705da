#include <gmock/gmock.h>

#include <cmath>
#include <string>

#include "ipmbench/support/text.hpp"
#include "support/environment.hpp"

namespace ipmbench {
namespace {

using ::testing::HasSubstr;

/// The text of a scalar in the record that `solve --json` prints.
std::string field_of(const std::string& record, const std::string& key) {
  const std::size_t at = record.find('"' + key + "\":");
  if (at == std::string::npos) return "(no " + key + ")";
  const std::size_t begin = record.find_first_not_of(" \"", at + key.size() + 3);
  return record.substr(begin, record.find_first_of(",\"}", begin) - begin);
}

void expect_answer(const std::filesystem::path& file, std::string_view status, const std::string& objective) {
  SCOPED_TRACE(file);
  const ProgramResult result = run_program({IPMBENCH_PROGRAM, "solve", file, "--json"});
  EXPECT_EQ(result.exit_code, status == "error" ? 2 : 0) << result.errors;
  if (status == "error") {
    EXPECT_THAT(result.errors, HasSubstr(file.filename().string() + ": line "));
    return;
  }
  ASSERT_EQ(field_of(result.output, "status"), status);
  if (status != "optimal") return;
  const double expected = std::stod(objective);
  EXPECT_NEAR(std::stod(field_of(result.output, "objective")), expected, 1e-6 * (1 + std::abs(expected)));
}

/// The folder's expected.tsv has a heading, then each file with its status and objective.
void expect_answers(const std::filesystem::path& folder) {
  const std::string table = read_file(folder / "expected.tsv");
  const std::vector<std::string_view> lines = split_at(trim_blanks(table), '\n');
  ASSERT_GT(lines.size(), 20U);
  for (std::size_t k = 1; k < lines.size(); ++k) {
    const std::vector<std::string_view> cells = split_at(lines[k], '\t');
    expect_answer(folder / cells.at(0), cells.at(1), std::string(cells.back()));
  }
}

TEST(Cases, OursGetTheExpectedAnswers) {
  expect_answers(source_file("tests/cases"));
}

TEST(Cases, ThoseBesideThePublishedInstancesGetTheExpectedAnswers) {
  SKIP_WITHOUT_PUBLISHED_DATA();
  const std::filesystem::path folder = published_data() / ".." / "cases";
  if (!exists(folder / "expected.tsv")) GTEST_SKIP() << folder << " has no cases";
  expect_answers(folder);
}

}  // namespace
}  // namespace ipmbench
