#include "ipmbench/results/statistics/shuffles.hpp"

#include <gmock/gmock.h>

#include "ipmbench/results/tables/tables.hpp"
#include "results/synthetic_results.hpp"

namespace ipmbench {
namespace {

using ::testing::HasSubstr;

constexpr int kFails = -1;

void add_shuffles(Results& results, const std::string& instance, const std::string& method,
                  const std::vector<int>& iterations) {
  int shuffle = 0;
  for (const int count : iterations) {
    Record& run = results.runs.emplace_back(count == kFails ? failed_record(instance, method)
                                                            : solved_record(instance, method, count));
    run.shuffle = run.settings.permute = ++shuffle;
  }
}

TEST(Shuffles, ATableHasTheMedianAndTheRange) {
  Results results;
  add_shuffles(results, "a", "m", {10, 40, 13, 12});
  add_shuffles(results, "b", "m", {25, 20, 21, 21});
  const std::string table = render_tables(results, TableFormat::csv, {.only = "study"});
  EXPECT_THAT(table, HasSubstr("m iter.,m iter. range low,m iter. range high"));
  EXPECT_THAT(table, HasSubstr("\na,10,20,30,12.5,10,40,"));
  EXPECT_THAT(table, HasSubstr("\nb,10,20,30,21,20,25,"));
  // The shuffles total 35, 60, 34 and 33.
  EXPECT_THAT(table, HasSubstr("\nTotal,,,,33.5,33,60,"));
  EXPECT_THAT(render_tables(results, TableFormat::markdown, {.only = "study"}),
              ::testing::AllOf(HasSubstr("| 12.5 | 10 to 40 |"), HasSubstr("over 4 orders")));
}

TEST(Shuffles, AFailureCountsAsTheMostAndIsNeverHidden) {
  Results results;
  add_shuffles(results, "once", "m", {10, kFails, 30, 20});
  add_shuffles(results, "half", "m", {10, kFails, kFails, 20});
  const RunGrid grid(results);
  EXPECT_EQ(grid.instances[0].read(0, Measure::iterations).value(), 25);
  EXPECT_EQ(grid.instances[1].read(0, Measure::iterations).standing, Standing::failed);
  EXPECT_EQ(range_of_totals(grid, 0, Measure::iterations).high, 30);
  EXPECT_THAT(render_tables(results, TableFormat::text, {.only = "summary"}), HasSubstr("m^x"));
  EXPECT_THAT(render_tables(results, TableFormat::text, {.only = "study"}),
              ::testing::ContainsRegex("Total +.25.\\^x"));
  results.runs[0].violation = 1e-9;
  EXPECT_THAT(render_tables(results, TableFormat::csv, {.only = "violations"}),
              HasSubstr("violation\nonce,1e-09\nhalf,time_limit\n"));
  const std::vector<Table> failures = make_tables(results, {.only = "failures"});
  ASSERT_EQ(failures.at(0).rows.size(), 3);
  EXPECT_EQ(failures[0].rows[0][2].text, "time_limit, shuffle 2");
}

TEST(Shuffles, TheMedianMayStandBesideAFailure) {
  Results results;
  add_shuffles(results, "a", "m", {10, kFails, 20});
  EXPECT_EQ(RunGrid(results).instances[0].read(0, Measure::iterations).value(), 20);
}

/// Shuffle k of "a" and of "b" takes k pivots and k seconds, all in the phase "other".
Results crossed_over_in_three_shuffles() {
  Results results;
  for (const char* const instance : {"a", "b"}) add_shuffles(results, instance, "m", {10, 20, 30});
  for (Record& run : results.runs) {
    run.settings.crossover = true;
    run.crossover_iterations = run.shuffle;
    run.phase_seconds["other"] = run.cpu_seconds = run.shuffle;
  }
  return results;
}

TEST(Shuffles, TheRangeOfATotalLeavesOutTheInstancesThatTheTotalDoes) {
  Results results = crossed_over_in_three_shuffles();
  for (const int run : {3, 4}) results.runs[run].crossover_iterations.reset();
  const RunGrid grid(results);
  for (const Measure& measure : {Measure::cpu, parse_measure("crossover-iterations")}) {
    EXPECT_EQ(method_totals(grid, 0, measure, 0).total, 2);
    EXPECT_EQ(range_of_totals(grid, 0, measure).low, 1);
    EXPECT_EQ(range_of_totals(grid, 0, measure).high, 3);
  }
  EXPECT_EQ(range_of_totals(grid, 0, Measure::iterations).high, 60);
}

TEST(Shuffles, OneWithoutAVertexDoesNotLendItsPhases) {
  Results results = crossed_over_in_three_shuffles();
  results.runs[1].crossover_iterations.reset();
  results.runs[1].phase_seconds["other"] = 100;
  const RunGrid grid(results);
  EXPECT_EQ(seconds_by_phase(grid, 0, shown_phases(grid)).back(), 3 + 2);
  EXPECT_EQ(method_totals(grid, 0, Measure::cpu, 0).total, 3 + 2);
  EXPECT_EQ(method_totals(grid, 0, Measure::iterations, 0).total, 40);
}

TEST(Shuffles, TheInstanceIsTheSample) {
  Results medians, shuffled;
  int count = 20;
  for (const std::string& instance : numbered("lp", 5)) {
    for (const char* const method : {"first", "second"}) {
      count += 3;
      medians.runs.push_back(solved_record(instance, method, count));
      add_shuffles(shuffled, instance, method,
                   {count + 50, count, count - 1, count, count + 1, count - 9, count});
    }
  }
  EXPECT_EQ(render_tables(shuffled, TableFormat::csv, {.only = "ratios"}),
            render_tables(medians, TableFormat::csv, {.only = "ratios"}));
  EXPECT_EQ(compare_to_reference(RunGrid(shuffled), 1, 0, Measure::iterations, 0).p_value, 2.0 / 32);
}

TEST(Shuffles, OrdinaryResultsHaveNoRanges) {
  EXPECT_THAT(render_tables(random_study(), TableFormat::text), ::testing::Not(HasSubstr("range")));
}

}  // namespace
}  // namespace ipmbench
