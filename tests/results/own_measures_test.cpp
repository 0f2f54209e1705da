// Measures beyond iterations, factorizations and time, and methods that count for themselves.
#include <gmock/gmock.h>

#include "ipmbench/results/exports/exports.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/results/sensitivity/duel.hpp"
#include "ipmbench/results/tables/tables.hpp"
#include "results/synthetic_results.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// "cheap" has the least of every count.
Results three_rivals(const std::string& cheap_event) {
  Results results;
  for (const std::string& name : numbered("lp", 4)) {
    results.runs.push_back(solved_record(name, "slow", 30));
    results.runs.push_back(solved_record(name, "fair", 20));
    results.runs.emplace_back(solved_record(name, "cheap", 10)).events[cheap_event] = 1;
  }
  return results;
}

std::vector<std::string> best_in(const Table& summary, const std::string& heading) {
  const auto column = std::ranges::find(summary.columns, heading, &Column::name) - summary.columns.begin();
  std::vector<std::string> methods;
  for (const std::vector<Cell>& row : summary.rows) {
    if (row.at(column).best) methods.push_back(row[0].text);
  }
  return methods;
}

Table summary_by(const Results& results, Measure measure) {
  return make_tables(results, {.only = "summary", .measure = measure}).at(0);
}

TEST(OwnAlgebra, IsMarkedAndNeverTheBestInFactorizationsOrSolves) {
  EXPECT_THAT(best_in(summary_by(three_rivals("correctors"), parse_measure("solves")), "Solves"),
              ElementsAre("cheap"));
  for (const char* event : {"steps_without_shared_solves", "declared_factorizations", "declared_solves"}) {
    const Results results = three_rivals(event);
    const Table summary = summary_by(results, parse_measure("solves"));
    EXPECT_THAT(best_in(summary, "Iterations"), ElementsAre("cheap"));
    EXPECT_THAT(best_in(summary, "Factorizations"), ElementsAre("fair"));
    EXPECT_THAT(best_in(summary, "Solves"), ElementsAre("fair"));
    EXPECT_THAT(render_tables(results, TableFormat::markdown, {.only = "summary"}),
                HasSubstr("algebra of its own"));

    const RunGrid grid(results);
    EXPECT_THAT(performance_ratios(grid, 1, Measure::factorizations), ElementsAre(1, 1, 1, 1));
    EXPECT_THAT(performance_ratios(grid, 2, Measure::factorizations), IsEmpty());
    EXPECT_THAT(ranked(grid, {0, 1, 2}, Measure::factorizations, 1), ElementsAre(1, 0, 2));
  }
}

TEST(FurtherMeasures, KrylovIterationsAreShownOnlyForMethodsThatHaveThem) {
  Results results = three_rivals("correctors");
  EXPECT_THAT(further_measures(RunGrid(results), Measure::cpu), IsEmpty());
  for (Record& run : results.runs) {
    if (run.method != "cheap") run.krylov_iterations = 1000 - *run.iterations;
  }
  EXPECT_THAT(best_in(summary_by(results, Measure::cpu), "Krylov iterations"), ElementsAre("slow"));
  const Table counts = make_tables(results, {.only = "counts"}).at(0);
  ASSERT_EQ(counts.columns.size(), 3);
  EXPECT_EQ(counts.rows.at(4).at(1).value, 4 * 970);
}

TEST(FurtherMeasures, ACrossoverWithoutAVertexFailsAtItsPivotsAndItsTime) {
  Results results;
  for (const std::string& name : numbered("lp", 4)) {
    results.runs.emplace_back(solved_record(name, "sound", 30)).crossover_iterations = 9000;
    Record& run = results.runs.emplace_back(solved_record(name, "frail", 20));
    if (results.runs.size() == 2) run.crossover_iterations = 0;
  }
  for (Record& run : results.runs) run.settings.crossover = true;
  const RunGrid grid(results);
  EXPECT_NEAR(method_totals(grid, 1, parse_measure("crossover-iterations"), 1).mean, std::pow(9001, 0.75) - 1,
              1e-6);
  EXPECT_THAT(ranked(grid, {0, 1}, parse_measure("crossover-iterations"), 1), ElementsAre(0, 1));
  EXPECT_THAT(ranked(grid, {0, 1}, Measure::cpu, 1), ElementsAre(0, 1));
  EXPECT_EQ(performance_ratios(grid, 1, Measure::cpu).size(), 1);
  EXPECT_GT(compare_to_reference(grid, 1, 0, Measure::cpu, 0).estimate.ratio, 10);
  EXPECT_THAT(ranked(grid, {0, 1}, Measure::iterations, 1), ElementsAre(1, 0));
  const Table counts = make_tables(results, {.only = "counts"}).at(0);
  EXPECT_EQ(counts.rows.at(1).at(2).text, "no vertex");
  EXPECT_TRUE(counts.rows.at(4).at(2).partial);
  EXPECT_THAT(best_in(summary_by(results, Measure::cpu), "Crossover pivots"), ElementsAre("sound"));
}

TEST(Phases, ARunWithoutAVertexIsLeftOutOfSharesTotalsAndExports) {
  Results results;
  for (const char* name : {"vertex", "interior"}) {
    Record& run = results.runs.emplace_back(solved_record(name, "auto", 30));
    run.settings.crossover = true;
    run.cpu_samples = {run.cpu_seconds = 4};
    run.phase_seconds = {{"crossover", 4}};
  }
  results.runs[0].crossover_iterations = 5;
  results.runs[0].phase_seconds = {{"crossover", 1}, {"other", 3}};
  const Table phases = make_tables(results, {.only = "phases"}).at(0);
  const std::vector<Cell>& row = phases.rows.at(0);
  EXPECT_EQ(row.at(row.size() - 3).value, 25);
  EXPECT_EQ(row.back().value, 4000);
  EXPECT_THAT(phases.notes, testing::Contains(HasSubstr("leaves out those without a vertex")));
  EXPECT_THAT(phases.notes, testing::Contains(HasSubstr("leave out runs without a vertex")));
  EXPECT_THAT(to_google_benchmark(results),
              testing::AllOf(HasSubstr("/vertex"), Not(HasSubstr("/interior"))));
  const Runs runs = {results.runs.data(), &results.runs[1]};
  EXPECT_EQ(Duel(runs, runs, Measure::cpu, 0).without_vertex, 2);
  EXPECT_EQ(Duel(runs, runs, Measure::iterations, 0).without_vertex, 0);
}

TEST(Phases, ACrossoverStandsBeforeOther) {
  Results results;
  results.runs.emplace_back(solved_record("lp", "auto", 30)).phase_seconds = {{"crossover", 2}, {"other", 1}};
  const RunGrid grid(results);
  EXPECT_THAT(seconds_by_phase(grid, 0, shown_phases(grid)), ElementsAre(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 1));
}

TEST(FurtherMeasures, FailingNeverPays) {
  Results results;
  for (const std::string& name : numbered("lp", 4)) {
    results.runs.emplace_back(solved_record(name, "sound", 30)).krylov_iterations = 9000;
    results.runs.emplace_back(failed_record(name, "broken")).krylov_iterations = 3;
  }
  EXPECT_DOUBLE_EQ(
      compare_to_reference(RunGrid(results), 1, 0, parse_measure("krylov-iterations"), 1).estimate.ratio, 1);
}

TEST(FurtherMeasures, AFigureWithoutARivalIsNotTheBest) {
  Results results = three_rivals("products");
  results.runs[0] = failed_record("lp1", "slow");
  EXPECT_THAT(best_in(summary_by(results, parse_measure("products", results)), "products"), IsEmpty());
}

TEST(FurtherMeasures, AnEventIsOneAndItsAbsenceFromARunIsZero) {
  Results results = three_rivals("products");
  results.runs[0].events["products"] = 3;
  const Measure products = parse_measure("products", results);
  const Table counts = make_tables(results, {.only = "counts", .measure = products}).at(0);
  ASSERT_EQ(counts.columns.size(), 3);
  EXPECT_EQ(counts.rows.at(4).at(1).value, 3);
  EXPECT_EQ(counts.rows.at(4).at(2).value, 4);
  EXPECT_THAT(best_in(summary_by(results, products), "products"), ElementsAre("slow"));
  EXPECT_INPUT_ERROR(parse_measure("product", results), "krylov-iterations, crossover-iterations, products");
}

TEST(FurtherMeasures, AVariantThatNeverHasItsMethodsEventHasZero) {
  Results results = random_results(numbered("lp", 4), numbered("mine:memory=", 3));
  for (Record& run : results.runs) {
    if (run.method != "mine:memory=1") run.events["reuses"] = 2;
  }
  EXPECT_THAT(best_in(summary_by(results, parse_measure("reuses", results)), "reuses"),
              ElementsAre("mine:memory=1"));
}

TEST(OwnAlgebra, IsNotTunedByItsOwnCounts) {
  Results results = random_results(numbered("lp", 8), numbered("mine:memory=", 3));
  for (Record& run : results.runs) run.events["declared_solves"] = 2;
  const TableOptions options{
      .selection = {.split = Split{}}, .tuned = true, .measure = parse_measure("solves")};
  EXPECT_INPUT_ERROR(make_tables(results, options), "cannot be tuned by solves");
}

TEST(FurtherMeasures, SurviveAResultsFileWithRecordedNumbers) {
  Results results = random_results({"lp"}, {"method"});
  Record& run = results.runs[0];
  run.objective = 1;
  run.krylov_iterations = 77;
  run.settings.scaling_rule = ScalingRule::curtis_reid;
  run.trace[2].recorded = {{"rho", 0.25}};
  const Record read = parse_results(format_results(results)).runs.at(0);
  EXPECT_EQ(read.krylov_iterations, 77);
  EXPECT_EQ(read.settings, run.settings);
  EXPECT_EQ(read.trace[2].recorded, run.trace[2].recorded);
  EXPECT_THAT(read.trace[1].recorded, IsEmpty());
}

}  // namespace
}  // namespace ipmbench
