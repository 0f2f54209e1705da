#include <gmock/gmock.h>

#include "ipmbench/results/compare/compare.hpp"
#include "ipmbench/results/sensitivity/duel.hpp"
#include "ipmbench/results/statistics/work_precision.hpp"
#include "ipmbench/results/tables/presentation.hpp"
#include "ipmbench/support/input_error.hpp"
#include "results/synthetic_results.hpp"

namespace ipmbench {
namespace {

using testing::HasSubstr;
using testing::Not;

Record loose_record(const std::string& instance, const std::string& method, int iterations) {
  Record run = solved_record(instance, method + ":accuracy=1e-3", iterations);
  run.accuracy = 1e-3;
  return run;
}

Results at_two_accuracies() {
  return results_of({solved_record("lp", "a", 19), solved_record("lp", "b", 38), loose_record("lp", "a", 8),
                     loose_record("lp", "b", 4)});
}

const Cell& cell_under(const Table& table, std::size_t row, const std::string& column) {
  return table.rows.at(row).at(std::ranges::find(table.columns, column, &Column::name) -
                               table.columns.begin());
}

TEST(Accuracies, EachHasItsOwnBestAndItsOwnReference) {
  const Table summary =
      make_tables(at_two_accuracies(), {.only = "summary", .measure = Measure::iterations}).at(0);
  const std::array best{true, false, false, true};
  const std::array ratios{"1.00", "2.00", "1.00", "0.50"}, accuracies{"1e-6", "1e-6", "1e-3", "1e-3"};
  for (std::size_t row = 0; row < best.size(); ++row) {
    EXPECT_EQ(cell_under(summary, row, "Iterations").best, best[row]);
    EXPECT_EQ(cell_under(summary, row, "Iterations ratio").text, ratios[row]);
    EXPECT_EQ(cell_under(summary, row, "Accuracy").text, accuracies[row]);
  }
  const Results results = at_two_accuracies();
  EXPECT_THAT(performance_ratios(RunGrid(results), 0, Measure::iterations), testing::ElementsAre(1));
}

TEST(Accuracies, ALooseRunHasNoRatioToATightOne) {
  const Results results = results_of({solved_record("lp", "a", 19), loose_record("lp", "b", 4)});
  EXPECT_EQ(cell_under(make_tables(results, {.only = "summary"}).at(0), 1, "CPU ratio").text, "-");
}

TEST(Accuracies, OneCanBeChosenAndIsThenInEveryTitle) {
  for (const Table& table :
       make_tables(at_two_accuracies(), {.selection = {.methods = {"b"}, .accuracy = 1e-3}}))
    EXPECT_THAT(table.title, testing::EndsWith("at the accuracy 1e-3"));
  EXPECT_THROW(make_tables(at_two_accuracies(), {.selection = {.accuracy = 1e-4}}), InputError);
}

TEST(Accuracies, EachHasItsOwnTunedVariant) {
  Results results;
  for (const std::string& instance : numbered("lp", 8)) {
    for (int value = 1; value <= 3; ++value) {
      const std::string spec = "m:p=" + std::to_string(value);
      results.runs.insert(results.runs.end(), {solved_record(instance, spec, 10 + value),
                                               loose_record(instance, spec, 10 - value)});
    }
  }
  const Presentation tuned(results,
                           {.selection = {.split = Split{}}, .tuned = true, .measure = Measure::iterations});
  EXPECT_THAT(tuned.all().grid.methods,
              testing::ElementsAre(testing::Field(&GridMethod::spec, "m:p=1"),
                                   testing::Field(&GridMethod::spec, "m:p=3:accuracy=1e-3")));
}

TEST(WorkPrecision, TakesRunsWhereThereAreAnyAndElseTheTraces) {
  Results results = at_two_accuracies();
  Record& traced = results.runs[0];
  traced.status = Status::numerical_failure;
  for (const auto& [iteration, error] : {std::pair{0, 5.0}, {3, 0.05}, {6, 1e-4}, {7, 1e-2}})
    traced.trace.push_back({.iteration = iteration, .checked_error = error});
  const RunGrid grid(results);
  const std::vector<WorkPrecisionCurve> curves = work_precision(grid, {0, 1, 2, 3}, Measure::iterations, 0);
  ASSERT_EQ(curves.size(), 2);
  EXPECT_EQ(curves[1].points.size(), 2);
  const std::array means{3, 6, 8, 6, 500, 500};
  ASSERT_EQ(curves[0].points.size(), means.size());
  for (std::size_t k = 0; k < means.size(); ++k) {
    EXPECT_EQ(curves[0].points[k].accuracy, kAccuracyDecades[k]);
    EXPECT_NEAR(curves[0].points[k].totals.mean, means[k], 1e-9);
    EXPECT_EQ(curves[0].points[k].totals.solved, k < 4 ? 1 : 0);
  }
}

TEST(WorkPrecision, TakesNoTracesUnlessEveryRunHasOneAndNoneForTheDefaultAccuracy) {
  Results results = results_of({solved_record("one", "a", 10), solved_record("two", "a", 10)});
  for (Record& run : results.runs) run.accuracy = 1e-9;
  const auto points = [&] {
    return work_precision(RunGrid(results), {0}, Measure::iterations, 0).at(0).points.size();
  };
  results.runs[0].trace = {{.iteration = 5, .checked_error = 0}};
  EXPECT_EQ(points(), 1);
  results.runs[1].trace = results.runs[0].trace;
  EXPECT_EQ(points(), 6);
}

TEST(WorkPrecision, ChargesAFailureWhatTheOthersSpentAtThatAccuracy) {
  Results results = results_of({solved_record("lp", "a", 10), failed_record("lp", "b")});
  results.runs[0].flops = 9e6;
  results.runs[0].trace = {{.iteration = 2, .checked_error = 1e-5}};
  results.runs[0].trace[0].work.flops = 3e6;
  results.runs[1].flops = 1e6;
  results.runs[1].trace = {{.iteration = 1, .checked_error = 1}};
  results.runs[1].trace[0].work.flops = 1e6;
  const std::vector<CostAtAccuracy> points =
      work_precision(RunGrid(results), {0, 1}, Measure::flops, 0).at(1).points;
  EXPECT_NEAR(points.front().totals.mean, 3e6, 1);
  EXPECT_NEAR(points.back().totals.mean, 9e6, 1);
}

TEST(AllTheWork, FirstOrderStepsCompareWithNoOthersAndAFailureLeavesThemNoMean) {
  Results results = results_of({solved_record("lp", "short", 9000), solved_record("lp", "long", 9),
                                solved_record("lp", "newton", 19), failed_record("lp", "quits")});
  for (const int run : {0, 1, 3}) results.runs[run].events["first_order_steps"] = 9000;
  const RunGrid grid(results);
  EXPECT_TRUE(std::isnan(compare_to_reference(grid, 1, 0, Measure::iterations, 0).estimate.ratio));
  EXPECT_EQ(ranked(grid, {0, 1, 2}, Measure::iterations, 0).front(), 2);
  EXPECT_THAT(performance_ratios(grid, 2, Measure::iterations), testing::ElementsAre(1));
  EXPECT_TRUE(performance_ratios(grid, 1, Measure::iterations).empty());
  EXPECT_NEAR(method_totals(grid, 0, Measure::iterations, 0).mean, 9000, 1e-6);
  EXPECT_TRUE(std::isnan(method_totals(grid, 3, Measure::iterations, 0).mean));
  const Runs gradient{results.runs.data()}, newton{&results.runs[2]};
  EXPECT_EQ(Duel(gradient, newton, Measure::iterations, 0).both_ran, 0);
  EXPECT_EQ(Duel(gradient, newton, Measure::cpu, 0).both_ran, 1);
}

TEST(AllTheWork, FirstOrderStepsSetNoPenaltyAndNoOrder) {
  Results results = results_of({solved_record("lp", "short", 9000), solved_record("lp", "long", 9),
                                failed_record("lp", "newton"), failed_record("lp", "killed")});
  for (const int run : {0, 1}) results.runs[run].events["first_order_steps"] = *results.runs[run].iterations;
  Record& killed = results.runs[3];
  killed.shared_linear_algebra = false;
  killed.events["first_order_steps"] = 0;
  killed.settings.iteration_limit = 2000;
  const RunGrid grid(results);
  EXPECT_NEAR(method_totals(grid, 2, Measure::iterations, 0).mean, 500, 1e-9);
  for (const Measure& measure : {Measure::iterations, parse_measure("first_order_steps", results)})
    EXPECT_THAT(ranked(grid, {0, 1}, measure, 0), testing::ElementsAre(0, 1));
  const Record* const newton = &results.runs[2];
  EXPECT_EQ(Duel({results.runs.data(), newton}, {newton, newton}, Measure::iterations, 0).both_ran, 0);
}

TEST(Accuracies, ALooseOptimumAgainstTheCatalogIsNoLossToABaseline) {
  Results before = results_of({loose_record("lp", "a", 5)});
  before.runs[0].expected_status = Status::infeasible;
  Results after = before;
  after.runs[0].status = Status::iteration_limit;
  EXPECT_EQ(compare_results(before, after, {}).regressions(), 0);
  EXPECT_EQ(compare_results(after, before, {}).regressions(), 1);
}

TEST(AllTheWork, AFailureCostsNoFewerFlopsThanItSpent) {
  Results results = results_of({solved_record("lp", "a", 10), failed_record("lp", "b")});
  results.runs[0].flops = 3e6;
  results.runs[1].flops = 5e7;
  EXPECT_NEAR(method_totals(RunGrid(results), 1, Measure::flops, 0).mean, 5e7, 1);
}

TEST(Accuracies, EachHasItsOwnPenaltyAndALooseOptimumMayNotContradictTheCatalog) {
  Results results =
      results_of({solved_record("lp", "a", 900), loose_record("lp", "a", 400), loose_record("lp", "b", 5)});
  results.runs[2].expected_status = Status::infeasible;
  const MethodTotals totals = method_totals(RunGrid(results), 2, parse_measure("solves"), 0);
  EXPECT_EQ(totals.solved, 0);
  EXPECT_NEAR(totals.mean, *results.runs[1].solves, 1e-9);
}

TEST(AllTheWork, AFirstOrderRunComparesInFlopsButNotInIterations) {
  Results results = results_of({solved_record("lp", "newton", 19), solved_record("lp", "gradient", 9)});
  results.runs[0].flops = 4e6;
  results.runs[1].flops = 2e6;
  results.runs[1].events["first_order_steps"] = 9;
  const Table by_iterations = make_tables(results, {.only = "summary", .measure = Measure::iterations}).at(0);
  EXPECT_EQ(by_iterations.rows[1][0].marks, "g");
  EXPECT_FALSE(cell_under(by_iterations, 1, "Factorizations").best);
  EXPECT_EQ(cell_under(by_iterations, 1, "Iterations ratio").text, "-");
  EXPECT_EQ(
      cell_under(make_tables(results, {.only = "summary", .measure = Measure::flops}).at(0), 1, "Flops ratio")
          .text,
      "0.50");
  results.runs[0].settings.backend = "matrix-free";
  EXPECT_TRUE(read_run(results.runs.data(), Measure::flops).is_self_counted);
}

TEST(VirtualBest, TakesTheBestRunOfEachInstanceAndMeasure) {
  const Results results = results_of({solved_record("one", "a", 10, 4), solved_record("one", "b", 20, 1),
                                      failed_record("two", "a"), solved_record("two", "b", 30, 1)});
  const Table summary = make_tables(results, {.only = "summary", .virtual_best = true}).at(0);
  EXPECT_EQ(summary.rows.at(2)[0].text, "Virtual best");
  EXPECT_EQ(cell_under(summary, 2, "Solved").text, "2 of 2");
  EXPECT_EQ(cell_under(summary, 2, "Iterations").value, 40);
  EXPECT_NEAR(cell_under(summary, 2, "CPU (ms)").value, 1000, 1e-6);
  EXPECT_FALSE(cell_under(summary, 2, "Iterations").best);
}

TEST(AllTheWork, RefinementAndFinishingAreMeasuresAndAreMarkedWhereTheyAreMuch) {
  Results results = results_of({solved_record("lp", "double", 19), solved_record("lp", "single", 19),
                                solved_record("lp", "rough", 19)});
  for (Record& run : results.runs) {
    run.refinement_solves = run.method == "single" ? 39 : 2;
    run.finishing_factorizations = run.method == "rough" ? 8 : 1;
    run.flops = 2.5e6;
  }
  const Table work = make_tables(results, {.only = "work"}).at(0);
  EXPECT_EQ(work.rows[0][0].marks + "," + work.rows[1][0].marks + "," + work.rows[2][0].marks, ",m,h");
  EXPECT_EQ(cell_under(work, 1, "Refinement solves").value, 39);
  EXPECT_EQ(cell_under(work, 2, "Finishing factorizations").value, 8);
  EXPECT_EQ(cell_under(work, 0, "Flops (millions)").text, "2.50");
  results.runs[1].settings.backend = "mine";
  results.runs[1].krylov_iterations = 7;
  EXPECT_EQ(cell_under(make_tables(results, {.only = "work"}).at(0), 1, "Flops (millions)").marks, "o");
}

TEST(WallTime, OfAWholeProcessComparesOnlyWithItsLike) {
  Results results = results_of({solved_record("lp", "ours", 9), solved_record("lp", "theirs", 9)});
  results.runs[0].wall_seconds = 1;
  results.runs[1].wall_seconds = 6;
  results.runs[1].shared_linear_algebra = false;
  const TableOptions options{.only = "summary", .measure = Measure::wall};
  EXPECT_EQ(cell_under(make_tables(results, options).at(0), 1, "Wall ratio").text, "-");
  results.runs[0].process_wall_seconds = 2;
  EXPECT_EQ(cell_under(make_tables(results, options).at(0), 1, "Wall ratio").text, "3.00");
}

TEST(Labels, ArePrintedAsGivenAndHoldMathematicsOnlyOnRequest) {
  Results results = results_of(
      {solved_record("$x$", "py", 9), solved_record("$x$", "theirs", 9), solved_record("$x$", "c", 9)});
  results.runs[0].language = "python";
  results.runs[1].shared_linear_algebra = false;
  const TableOptions options{.labels = {{"py", "US$ 1_a$"}, {"theirs", "Theirs"}},
                             .math_labels = {{"c", "50% of $\\sigma_k = a : b$"}}};
  const std::string latex = render_tables(results, TableFormat::latex, options);
  EXPECT_THAT(latex, testing::AllOf(Not(HasSubstr("(peer)")), Not(HasSubstr("(python)"))));
  EXPECT_THAT(latex, testing::AllOf(HasSubstr("50\\% of"), HasSubstr("$\\sigma_k = a : b$"),
                                    HasSubstr("1\\_a\\$"), HasSubstr("\\$x\\$")));
  EXPECT_THAT(render_tables(results, TableFormat::markdown, options),
              testing::AllOf(HasSubstr("A peer (here Theirs)"), HasSubstr("$\\sigma_k = a : b$")));
  EXPECT_THAT(
      render_tables(results, TableFormat::markdown,
                    {.only = "summary", .labels = {{"py", "from $y$"}}, .math_labels = {{"c", "$y$"}}}),
      testing::AllOf(HasSubstr("from \\$y\\$"), HasSubstr("| $y{}$")));
  for (const char* const bad : {"$x", "$$", "$x}{$", "$5%$", "$a\\$"})
    EXPECT_THROW(make_tables(results, {.math_labels = {{"c", bad}}}), InputError) << bad;
}

TEST(LatexNotes, LeaveAdviceToComments) {
  Results results = random_results({"lp"}, {"a", "b", "peer"});
  results.runs[2].shared_linear_algebra = false;
  const std::string latex = render_tables(results, TableFormat::latex, {.top = 2});
  const std::size_t body = latex.find("\\begin{table}");
  for (const char* const advice : {"anew", "--top"}) {
    EXPECT_THAT(latex.substr(0, body), HasSubstr(advice));
    EXPECT_THAT(render_tables(results, TableFormat::markdown, {.top = 2}), HasSubstr(advice));
  }
  EXPECT_THAT(latex.substr(body), testing::AllOf(Not(HasSubstr("anew")), Not(HasSubstr("-top"))));
}

}  // namespace
}  // namespace ipmbench
