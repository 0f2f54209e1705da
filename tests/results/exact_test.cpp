#include <gmock/gmock.h>

#include <functional>

#include "ipmbench/results/compare/compare.hpp"
#include "results/synthetic_results.hpp"

namespace ipmbench {
namespace {

using ::testing::HasSubstr;

Results fingerprinted_results() {
  Results results = results_of({solved_record("a", "m", 10), solved_record("b", "m", 20),
                                failed_record("c", "m", Status::numerical_failure)});
  results.context.arithmetic = "fused";
  results.runs[0].objective = results.runs[1].objective = 1;
  for (Record& run : results.runs) run.fingerprint = "00000000000000ff";
  return results;
}

std::string exactly(const std::function<void(Results&)>& change, bool promised_only = false) {
  Results results = fingerprinted_results();
  change(results);
  return comparison_text(
      compare_results(fingerprinted_results(), results, {.exact = true, .promised_only = promised_only}));
}

TEST(CompareExact, IgnoresTimesAndTheMachine) {
  EXPECT_EQ(exactly([](Results& results) {
              results.context.processor = "another";
              for (Record& run : results.runs) run.cpu_seconds *= 10;
            }),
            "3 of 3 runs repeat the baseline exactly.\n");
}

TEST(CompareExact, AnyOtherDifferenceIsARegression) {
  const std::vector<std::pair<std::string, std::function<void(Results&)>>> changes = {
      {"iterations 10 -> 9", [](Results& r) { r.runs[0].iterations = 9; }},
      {"solves 22 -> 23", [](Results& r) { r.runs[0].solves = 23; }},
      {"objective 1 -> 1.0000000000000002",
       [](Results& r) { r.runs[0].objective = std::nextafter(1.0, 2.0); }},
      {"fingerprint 00000000000000ff -> 00000000000000fe",
       [](Results& r) { r.runs[2].fingerprint.back() = 'e'; }},
      {"status numerical_failure -> infeasible", [](Results& r) { r.runs[2].status = Status::infeasible; }},
      {"damped_steps 0 -> 2", [](Results& r) { r.runs[1].safeguards["damped_steps"] = 2; }},
      {"fingerprint 00000000000000ff -> none", [](Results& r) { r.runs[0].fingerprint.clear(); }},
      {"solves 22 -> none", [](Results& r) { r.runs[0].solves.reset(); }},
      {"the run is missing", [](Results& r) { r.runs.pop_back(); }}};
  for (const auto& [description, change] : changes) {
    EXPECT_THAT(exactly(change, true), ::testing::AllOf(HasSubstr("REGRESSION"), HasSubstr(description),
                                                        HasSubstr("2 of 3 runs repeat")));
  }
}

TEST(CompareExact, SaysThatAnOlderFileHasNoFingerprints) {
  Results older = fingerprinted_results();
  older.context.arithmetic.clear();
  for (Record& run : older.runs) run.fingerprint.clear();
  for (const auto& comparison : {compare_results(older, fingerprinted_results(), {.exact = true}),
                                 compare_results(fingerprinted_results(), older, {.exact = true})}) {
    EXPECT_EQ(comparison.regressions(), 0);
    EXPECT_THAT(comparison_text(comparison), HasSubstr("points were not compared: 2."));
  }
}

TEST(CompareExact, LeavesOutWhatIsNotPromisedOnlyIfAsked) {
  const std::vector<std::function<void(Record&)>> exemptions = {
      [](Record& run) { run.shared_linear_algebra = false; }, [](Record& run) { run.language = "python"; },
      [](Record& run) { run.settings.backend = "cholmod"; },
      [](Record& run) { run.status = Status::time_limit; }};
  for (const auto& exempt : exemptions) {
    const auto change = [&](Results& results) {
      exempt(results.runs[0]);
      results.runs[0].iterations = 11;
    };
    EXPECT_THAT(exactly(change),
                ::testing::AllOf(HasSubstr("(not promised to repeat"), HasSubstr("2 of 3 runs")));
    EXPECT_THAT(exactly(change, true),
                ::testing::AllOf(HasSubstr("Runs left out"), HasSubstr("2 of 2 runs")));
  }
  EXPECT_THAT(exactly([](Results& r) { r.context.arithmetic = "unfused"; }, true),
              HasSubstr("No run is promised"));
}

}  // namespace
}  // namespace ipmbench
