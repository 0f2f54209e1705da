// What tables say when a peer takes part, and how they word their notes.
#include <gmock/gmock.h>

#include "ipmbench/results/tables/tables.hpp"
#include "results/synthetic_results.hpp"

namespace ipmbench {
namespace {

using testing::HasSubstr;
using testing::Not;

/// Our solves take 1 s and 10 iterations, and our processes 2 s; the peer's take 8 s and 30 iterations.
Results beside_a_peer() {
  Results results;
  for (const std::string& name : numbered("lp", 4)) {
    results.runs.emplace_back(solved_record(name, "ours", 10, 1)).process_seconds = 2;
    results.runs.emplace_back(solved_record(name, "peer", 30, 8)).shared_linear_algebra = false;
  }
  return results;
}

Table summary_of(const Results& results, std::optional<Measure> measure = {}) {
  return make_tables(results, {.only = "summary", .measure = measure}).at(0);
}

std::string text_of(const Results& results, const std::string& only,
                    TableFormat format = TableFormat::markdown) {
  return render_tables(results, format, {.only = only});
}

constexpr std::size_t kCpuColumn = 4, kRatioColumn = 5;

TEST(PeersInTables, AProcessIsComparedWithAProcess) {
  EXPECT_EQ(summary_of(beside_a_peer()).rows[1][kRatioColumn].text, "4.00");
  EXPECT_THAT(text_of(beside_a_peer(), "summary"), HasSubstr("All CPU times are of whole processes"));
  const Table alone =
      make_tables(beside_a_peer(), {.only = "summary", .selection = {.methods = {"ours"}}}).at(0);
  EXPECT_EQ(alone.rows[0][kCpuColumn].text, "1000");
}

TEST(PeersInTables, ASolveIsComparedWithTheSolveThatAPeerReports) {
  Results results = beside_a_peer();
  for (Record& run : results.runs) run.process_seconds = 50;
  EXPECT_EQ(summary_of(results).rows[1][kRatioColumn].text, "8.00");
  EXPECT_THAT(text_of(results, "summary"), HasSubstr("of the solve alone"));
}

TEST(PeersInTables, TimesOfTwoKindsAreShownButNotCompared) {
  Results results = beside_a_peer();
  results.runs[0].process_seconds = kUnknown;
  const Table summary = summary_of(results);
  EXPECT_EQ(summary.rows[0][kCpuColumn].text, "1000");
  EXPECT_FALSE(summary.rows[0][kCpuColumn].best);
  EXPECT_EQ(summary.rows[1][kRatioColumn].text, "-");
  EXPECT_THAT(text_of(results, "study"), HasSubstr("the two kinds are not compared"));
}

TEST(PeersInTables, AClaimIsCountedApartAndChargedUnlessTheCatalogAgrees) {
  const auto with = [](std::optional<Status> expected) {
    Results results = beside_a_peer();
    for (Record& run : results.runs) {
      if (run.shared_linear_algebra) continue;
      run.status = Status::inaccurate;
      run.claim = Status::infeasible;
      run.expected_status = expected;
    }
    return summary_of(results);
  };
  const Table right = with(Status::infeasible), unknown = with({}), wrong = with(Status::optimal);
  EXPECT_EQ(right.rows[1][1].text, "0 of 4");
  EXPECT_EQ(right.rows[1].back().text, "4");
  EXPECT_EQ(right.rows[1][kCpuColumn].text, "8000");
  EXPECT_EQ(unknown.rows[1].back().text, "4");
  EXPECT_EQ(unknown.rows[1][kCpuColumn].text, "300000");
  EXPECT_NE(wrong.columns.back().name, right.columns.back().name);
  EXPECT_EQ(wrong.rows[1][kCpuColumn].text, "300000");
}

TEST(PeersInTables, AClaimOfAnOptimumNeedsTheRightObjective) {
  Record run = solved_record("lp", "peer", 1, 1);
  run.status = Status::inaccurate;
  run.claim = run.expected_status = Status::optimal;
  run.expected_objective = 5;
  for (const double objective : {5.0, 6.0, kUnknown}) {
    run.objective = objective;
    EXPECT_EQ(read_run(&run, Measure::cpu).is_claim(), objective == 5) << objective;
  }
}

TEST(PeersInTables, PrintedDigitsAndTheDualAreMarked) {
  Results results = beside_a_peer();
  results.runs[0].events["solved_the_dual"] = 1;
  results.runs[1].violation = 1e-4;
  results.runs[1].printed_digits = 8;
  EXPECT_THAT(text_of(results, "violations"), HasSubstr("1e-04<sup>v</sup>"));
  EXPECT_THAT(text_of(results, "summary"), HasSubstr("ours<sup>d</sup>"));
}

TEST(TableNotes, TheMeasureGovernsTheSummary) {
  const Table summary = summary_of(beside_a_peer(), Measure::iterations);
  EXPECT_EQ(summary.columns[kRatioColumn].name, "Iterations ratio");
  EXPECT_EQ(summary.rows[1][kRatioColumn].text, "3.00");
}

TEST(TableNotes, StandOnceInADocument) {
  const std::string text = text_of(beside_a_peer(), "");
  for (const char* const note : {"A peer is another program", "Means are geometric"}) {
    ASSERT_THAT(text, HasSubstr(note));
    EXPECT_EQ(text.find(note), text.rfind(note)) << note;
  }
}

TEST(TableNotes, OfNoisyTimesAreCommentsInLatex) {
  Results results = beside_a_peer();
  results.context.warnings = {"the machine was loaded, so times are noisy", "mixed builds"};
  const std::string latex = text_of(results, "summary", TableFormat::latex);
  const std::string typeset = latex.substr(latex.find("\\begin{table}"));
  EXPECT_THAT(latex, HasSubstr("\n% Warning: the machine was loaded"));
  EXPECT_THAT(typeset, Not(HasSubstr("noisy")));
  EXPECT_THAT(typeset, HasSubstr("mixed"));
  EXPECT_THAT(text_of(results, "summary"), HasSubstr("so times are noisy"));
}

}  // namespace
}  // namespace ipmbench
