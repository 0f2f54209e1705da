#include <algorithm>

#include "bench/program.hpp"

namespace ipmbench {
namespace {

using SensitivityCommand = ProgramTest;

TEST_F(SensitivityCommand, RunsAGridAndReadsTheSameTableBack) {
  write_models(3);
  const std::string table =
      output_of({"sensitivity", "pcx-n2a", "pcx-r", "models", "--vary", "radius=0.25,0.75", "--vary",
                 "scaling=on,off", "--out", "r.json", "--format", "csv", "--figure", "curve"});
  EXPECT_EQ(std::ranges::count(table, '\n'), 5) << table;
  EXPECT_THAT(table, HasSubstr("\n0.75,off,"));
  EXPECT_EQ(results_in("r.json").runs.size(), 3 * (4 + 2));
  EXPECT_EQ(output_of({"sensitivity", "pcx-n2a", "pcx-r", "--from", "r.json", "--format", "csv"}), table);
  EXPECT_THAT(text_of("curve/sensitivity.gp"), HasSubstr("radius=0.75"));
  SKIP_WITHOUT_PROGRAM("gnuplot");
  EXPECT_THAT(text_of("curve/sensitivity.svg"), HasSubstr("scaling=off"));
}

TEST_F(SensitivityCommand, RefusesABadGridBeforeAnyRun) {
  write_models(1);
  const auto expect_refused = [&](const Words& more, const std::string& cause) {
    Words words{"sensitivity", "pcx-sn", "pcx-r", "models", "--out", "r.json"};
    words.insert(words.end(), more.begin(), more.end());
    expect_refusal(words, cause);
    EXPECT_FALSE(exists("r.json"));
  };
  expect_refused({}, "--vary");
  expect_refused({"--vary", "start"}, "KEY=VALUE");
  expect_refused({"--vary", "presolv=on,off"}, "did you mean 'presolve'");
  expect_refused({"--vary", "start=shifted,nowhere"}, "nowhere");
  expect_refused({"--vary", "stop=gap", "--vary", "stop=pcx"}, "stop twice");
  expect_refused({"--from", "study"}, "--from");
}

}  // namespace
}  // namespace ipmbench
