#include <algorithm>

#include "bench/program.hpp"

namespace ipmbench {
namespace {

using Permutations = ProgramTest;

TEST_F(Permutations, EachRunIsMadeOnEverySeedAndCanBeRepeatedAlone) {
  write_models(2);
  output_of(quick_run("pcx-r,pcx-sn:permute=100", "r.json", {"--permutations", "3"}));
  const Results results = results_in("r.json");
  ASSERT_EQ(results.runs.size(), 2 * 2 * 3);
  for (std::size_t k = 0; k < results.runs.size(); ++k) {
    const Record& run = results.runs[k];
    EXPECT_TRUE(is_solved(run));
    EXPECT_EQ(run.shuffle, k % 3 + 1);
    EXPECT_EQ(run.settings.permute, run.shuffle + (run.method == "pcx-r" ? 0 : 100));
  }
  const Record alone =
      parse_record(output_of({"solve", "models/m1.mps", "--method", "pcx-r", "--permute", "2", "--json"}));
  EXPECT_EQ(alone.fingerprint, results.runs[1].fingerprint);
  EXPECT_NE(alone.fingerprint, results.runs[0].fingerprint);
  EXPECT_THAT(results.context.command, HasSubstr("--permutations 3"));
}

TEST_F(Permutations, SurviveResumingShardingAndRepeating) {
  write_models(2);
  output_of(quick_run("pcx-r", "whole.json", {"--permutations", "3"}));
  Results partial = results_in("whole.json");
  partial.runs.erase(partial.runs.begin() + 1, partial.runs.begin() + 5);
  save_results(partial, folder / "resumed.json");
  const ProgramResult lacking = ipmbench({"compare", "--exact", "whole.json", "resumed.json"});
  EXPECT_EQ(lacking.exit_code, 1);
  EXPECT_THAT(lacking.output, HasSubstr("models/m1, shuffle 2: the run is missing"));

  output_of(quick_run("pcx-r", "resumed.json", {"--permutations", "3", "--resume"}));
  for (const std::string shard : {"1", "2"})
    output_of({"run", "--like", "whole.json", "--shard", shard + "/2", "--out", shard + ".json"});
  output_of({"merge", "1.json", "2.json", "--out", "merged.json"});
  for (const char* const file : {"resumed.json", "merged.json"}) {
    EXPECT_TRUE(results_in(file).context.complete);
    EXPECT_EQ(output_of({"compare", "--exact", "whole.json", file}),
              "6 of 6 runs repeat the baseline exactly.\n");
  }
}

TEST_F(Permutations, MoreCanBeAddedByResuming) {
  write_models(1);
  output_of(quick_run("pcx-r", "whole.json", {"--permutations", "3"}));
  output_of(quick_run("pcx-r", "r.json", {"--permutations", "2"}));
  output_of(quick_run("pcx-r", "r.json", {"--permutations", "3", "--resume"}));
  EXPECT_EQ(results_in("r.json").context.settings.permutations, 3);
  EXPECT_THAT(output_of({"compare", "--exact", "whole.json", "r.json"}), HasSubstr("3 of 3 runs"));
  expect_refusal(quick_run("pcx-r", "r.json", {"--permutations", "2", "--resume"}),
                 "permutations: 3, then 2");
}

TEST_F(Permutations, MayDifferBetweenShards) {
  write_models(3);
  for (const std::string shard : {"1", "2", "3"})
    output_of(
        quick_run("pcx-r,mehrotra", shard + ".json", {"--shard", shard + "/3", "--permutations", shard}));
  output_of({"merge", "1.json", "2.json", "3.json", "--out", "up.json"});
  output_of({"merge", "3.json", "1.json", "--out", "lacking.json"});
  output_of({"merge", "2.json", "lacking.json", "--out", "in-steps.json"});
  EXPECT_TRUE(results_in("up.json").context.complete);
  EXPECT_TRUE(results_in("in-steps.json").context.complete);
  output_of({"run", "--like", "in-steps.json", "--out", "again.json"});
  EXPECT_THAT(output_of({"compare", "--exact", "up.json", "again.json"}), HasSubstr("12 of 12 runs"));
  EXPECT_EQ(select_part(results_in("up.json"), "").runs.size(), 12);

  EXPECT_FALSE(results_in("lacking.json").context.complete);
  output_of({"run", "--like", "lacking.json", "--out", "lacking.json", "--resume"});
  EXPECT_TRUE(results_in("lacking.json").context.complete);
}

TEST_F(Permutations, PlainAndShuffledRunsNeverShareAMedian) {
  write_models(1);
  output_of(quick_run("pcx-r", "shuffled.json", {"--permutations", "3"}));
  output_of(quick_run("pcx-r", "plain.json"));
  output_of(quick_run("pcx-sn", "other.json"));
  EXPECT_THAT(output_of({"table", "shuffled.json", "plain.json"}), HasSubstr("over 3 orders"));
  EXPECT_THAT(output_of({"table", "plain.json", "shuffled.json"}), Not(HasSubstr("range")));
  expect_refusal({"merge", "plain.json", "shuffled.json", "--out", "m.json"}, "duplicate run");

  output_of({"merge", "other.json", "shuffled.json", "--out", "m.json"});
  output_of({"run", "--like", "m.json", "--out", "again.json"});
  EXPECT_THAT(output_of({"compare", "--exact", "m.json", "again.json"}), HasSubstr("4 of 4 runs"));

  folder.write("parts.json", R"({"files": ["models"], "parts": [{}, {"settings": {"permutations": 2}}]})");
  expect_refusal({"run", "--experiment", "parts.json", "--out", "r.json"}, "with other permutations");
}

TEST_F(Permutations, ReachTheReportAndTheExports) {
  write_models(2);
  output_of(quick_run("pcx-r,pcx-sn", "r.json", {"--permutations", "3"}));
  EXPECT_EQ(std::ranges::count(output_of({"export", "r.json", "--format", "csv"}), '\n'), 1 + 12);
  output_of({"export", "r.json", "--format", "perprof", "--out", "profiles"});
  EXPECT_EQ(std::ranges::count(text_of("profiles/pcx-r.table"), '\n'), 5 + 2);
  output_of({"report", "r.json", "--out", "report"});
  EXPECT_THAT(text_of("report/index.html"),
              ::testing::AllOf(HasSubstr("12 of 12 runs"), HasSubstr("iter. range")));
  SKIP_WITHOUT_PROGRAM("gnuplot");
  EXPECT_THAT(text_of("report/figures/ranges-iterations.svg"), HasSubstr("m2"));
}

TEST_F(Permutations, SensitivityVariesTheSeedOrTakesMedians) {
  write_models(2);
  const Words duel = {"sensitivity", "pcx-sn", "pcx-r", "models", "--format", "csv", "--vary"};
  const auto table = [&](const Words& more) {
    Words words = duel;
    words.insert(words.end(), more.begin(), more.end());
    return output_of(words);
  };
  EXPECT_THAT(table({"permute=0,1,7"}),
              ::testing::AllOf(HasSubstr("\n0,2,"), HasSubstr("\n1,2,"), HasSubstr("\n7,2,")));
  EXPECT_THAT(table({"scaling=on,off", "--permutations", "3"}),
              ::testing::AllOf(HasSubstr("\non,2,"), HasSubstr("\noff,2,")));
  output_of(quick_run("pcx-r,pcx-sn", "r.json", {"--permutations", "2"}));
  EXPECT_EQ(output_of({"sensitivity", "pcx-sn", "pcx-r", "--from", "r.json", "--vary", "permute", "--format",
                       "csv"}),
            table({"permute=1,2"}));
}

TEST_F(Permutations, BadNumbersAreRefused) {
  write_models(1);
  expect_refusal(quick_run("auto", "r.json", {"--permutations", "1001"}),
                 "permutations must be from 0 to 1000");
  expect_refusal(quick_run("auto:permute=-1", "r.json"), "must not be negative");
  expect_refusal(quick_run("auto:permute=2147483647", "r.json", {"--permutations", "2"}), "too large");
  expect_refusal({"compare", "study", "study", "--promised-only"}, "needs --exact");
  expect_refusal({"compare", "study", "study", "--exact", "--count-slack", "1"}, "--exact");
}

}  // namespace
}  // namespace ipmbench
