#include "ipmbench/results/sensitivity/sensitivity.hpp"

#include <gmock/gmock.h>

#include <random>

#include "results/recorded_runs.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

using testing::ElementsAre;

/// Each SPEC takes its iterations on each of three instances.
Results constant_runs(const std::vector<std::pair<std::string, int>>& iterations) {
  Results results;
  for (const auto& [spec, count] : iterations) {
    for (const std::string& instance : numbered("lp", 3))
      results.runs.push_back(recorded_run(instance, spec, count));
  }
  return results;
}

Sensitivity sensitivity_in(const Results& results, const SensitivityQuestion& question) {
  return measure_sensitivity(RunGrid(results), question);
}

TEST(Sensitivity, PairsRunsByTheirSettingsHoweverSpelled) {
  const Results results = constant_runs({{"pcx-sn", 9},
                                         {"pcx-r", 19},
                                         {"pcx-r:stop=gap", 19},
                                         {"pcx-sn:scaling=off:tolerance=1e-6", 29},
                                         {"pcx-r:tolerance=0.000001:scaling=false", 9},
                                         {"pcx-sn:presolve=off", 5}});
  const Sensitivity found = sensitivity_in(results, {"pcx-sn", "pcx-r"});
  EXPECT_THAT(found.keys, ElementsAre("scaling", "tolerance"));
  ASSERT_EQ(found.cells.size(), 2);
  EXPECT_THAT(found.cells[1].values, ElementsAre("off", "1e-06"));
  EXPECT_NEAR(found.cells[0].duel.estimate.ratio, 9.0 / 19, 1e-12);
  EXPECT_NEAR(found.cells[1].duel.estimate.ratio, 29.0 / 9, 1e-12);
  EXPECT_EQ(sensitivity_table(found).notes[0],
            "The interval lies below 1 in 1 of 2 combinations, and above 1 in 1.");
}

TEST(Sensitivity, AMethodWithoutTheParameterServesEveryCell) {
  const Results results =
      constant_runs({{"gonzaga", 10}, {"gonzaga:r=0.5", 20}, {"gonzaga:search=line", 30}, {"karmarkar", 10}});
  const Sensitivity found =
      sensitivity_in(results, {.first = "gonzaga", .second = "karmarkar", .keys = {"r"}});
  ASSERT_EQ(found.cells.size(), 2);
  EXPECT_THAT(found.cells[0].values, ElementsAre("0.1"));
  EXPECT_EQ(found.cells[1].duel.losses, 3);
}

TEST(Sensitivity, ASpecsOwnPairsHoldInEveryCell) {
  const Results results =
      constant_runs({{"pcx-r", 20}, {"pcx-r:start=centred", 15}, {"pcx-r:start=mehrotra", 10}});
  const Sensitivity found = sensitivity_in(results, {"pcx-r", "pcx-r:start=mehrotra"});
  ASSERT_EQ(found.cells.size(), 2);
  EXPECT_THAT(found.cells[0].values, ElementsAre("shifted"));
  EXPECT_THAT(found.cells[1].values, ElementsAre("centred"));
  EXPECT_EQ(found.cells[1].duel.second_total, 30);
}

TEST(Sensitivity, WithoutFailuresTheRatioIsThatOfTheTablesAndSwappingInvertsIt) {
  for (unsigned seed = 1; seed <= 5; ++seed) {
    const Results results = random_results(numbered("lp", 6), {"a", "b"}, seed);
    const RunGrid grid(results);
    for (const Measure& measure : measures_in(Measure::Role::cost)) {
      const Duel duel = measure_sensitivity(grid, {"a", "b", measure}).cells.at(0).duel;
      const Duel swapped = measure_sensitivity(grid, {"b", "a", measure}).cells.at(0).duel;
      EXPECT_EQ(duel.estimate.low, compare_to_reference(grid, 0, 1, measure, kDefaultTimeShift).estimate.low);
      EXPECT_NEAR(duel.estimate.ratio * swapped.estimate.ratio, 1, 1e-12);
      EXPECT_EQ(duel.wins, swapped.losses);
    }
  }
}

TEST(Sensitivity, FailuresAreCountedButNotAveraged) {
  Results results = constant_runs({{"a", 10}, {"b", 20}});
  results.runs[0].status = Status::inaccurate;
  const Duel duel = sensitivity_in(results, {"a", "b"}).cells.at(0).duel;
  EXPECT_EQ(std::tuple(duel.wins, duel.losses, duel.both_solved, duel.both_ran), std::tuple(2, 1, 2, 3));
  EXPECT_NEAR(duel.estimate.ratio, 0.5, 1e-12);
  EXPECT_EQ(sensitivity_in(results, {.first = "a", .second = "b", .instances = {"netlib/lp2"}})
                .cells.at(0)
                .duel.both_ran,
            1);
}

TEST(Sensitivity, SaysWhatIsMissing) {
  const Results results = constant_runs({{"pcx-sn", 9}, {"pcx-r", 19}, {"potra:stop=pcx", 9}});
  EXPECT_INPUT_ERROR(sensitivity_in(results, {"pcx-sm", "pcx-r"}), "did you mean 'pcx-sn'");
  EXPECT_INPUT_ERROR(sensitivity_in(results, {"potra", "pcx-r"}), "under the same settings");
  EXPECT_INPUT_ERROR(sensitivity_in(results, {"pcx-sn", "pcx-r", Measure::iterations, {"radius"}}),
                     "has 'radius' to vary");
}

}  // namespace
}  // namespace ipmbench
