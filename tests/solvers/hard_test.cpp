// Small LPs that are numerically hard or oddly written. A `demand` of `honest` allows no answer, `first` asks
// the main methods for the right one in one attempt, and `vertex` asks for a vertex too.
#include <gtest/gtest.h>

#include <cmath>

#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/solvers/registry.hpp"
#include "ipmbench/solvers/solve.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/text.hpp"
#include "support/clp.hpp"
#include "support/exact_solver.hpp"

namespace ipmbench {
namespace {

struct HardCase {
  std::string file, status, objective, demand;
};

void PrintTo(const HardCase& hard, std::ostream* out) {
  *out << hard.file;
}

std::vector<HardCase> cases_in(const std::string& folder) {
  std::vector<HardCase> cases;
  const std::string table = read_file(source_file(folder + "/expected.tsv"));
  for (const std::string_view line : split_at(table, '\n')) {
    const std::vector<std::string_view> cells = split_at(line, '\t');
    if (cells.size() != 4 || cells[0] == "file") continue;
    cases.push_back(
        {std::string(cells[0]), std::string(cells[1]), std::string(cells[2]), std::string(cells[3])});
  }
  return cases;
}

void expect_right(const Outcome& outcome, const HardCase& hard) {
  ASSERT_EQ(to_string(outcome.status), hard.status) << outcome.message;
  if (outcome.status != Status::optimal) return;
  const double objective = std::stod(hard.objective);
  EXPECT_NEAR(outcome.objective, objective, 1e-6 * (1 + std::abs(objective)));
}

class Hard : public testing::TestWithParam<HardCase> {};

TEST_P(Hard, IsAnsweredAndNeverFalsely) {
  const HardCase& hard = GetParam();
  std::filesystem::path file = source_file("tests/hard") / hard.file;
  // What derives from Netlib lies beside the published instances.
  if (!std::filesystem::exists(file)) file = published_data() / "../hard" / hard.file;
  if (!std::filesystem::exists(file)) GTEST_SKIP() << hard.file << " is not beside IPMBENCH_DATA";
  if (hard.status == "error") {
    EXPECT_THROW(read_model(file), InputError);
    return;
  }
  const Model model = read_model(file);
  if (hard.demand == "answer") expect_right(solve(model), hard);
  for (const MethodInfo& method : registered_methods()) {
    for (const bool presolve : {true, false}) {
      SCOPED_TRACE(method.name + (presolve ? "" : ":presolve=off"));
      const Outcome outcome = solve(model, method.name, {.presolve = presolve, .iteration_limit = 1000});
      if (is_verified(outcome.status)) expect_right(outcome, hard);
    }
  }
}

class Unanswered : public testing::TestWithParam<HardCase> {};

TEST_P(Unanswered, MeetsItsDemand) {
  const HardCase& hard = GetParam();
  if (hard.demand == "auto") SKIP_WITHOUT_EXACT_SOLVER();
  if (hard.demand == "vertex") SKIP_WITHOUT_CLP();
  const Model model = read_model(source_file("tests/unanswered") / hard.file);
  for (const std::string method : {"auto", "pcx-r", "pcx-sn", "mehrotra"}) {
    SCOPED_TRACE(method);
    const Outcome outcome = solve(model, method, {.crossover = hard.demand == "vertex"});
    if (hard.demand == "first" || (method == "auto" && hard.demand != "honest") ||
        is_verified(outcome.status))
      expect_right(outcome, hard);
    EXPECT_TRUE(hard.demand != "first" || outcome.attempts == 1);
    EXPECT_TRUE(hard.demand != "vertex" || outcome.solution.basis) << outcome.note;
    EXPECT_TRUE(hard.demand == "honest" || !outcome.safeguards.contains("extended_precision_fallbacks"));
  }
}

class Stiff : public testing::TestWithParam<HardCase> {};

TEST_P(Stiff, IsAnsweredByAutoAndNeverFalsely) {
  SKIP_WITHOUT_EXACT_SOLVER();
  const HardCase& hard = GetParam();
  const Model model = read_model(source_file("tests/stiff") / hard.file);
  expect_right(solve(model), hard);
  // Without the exact solver, every doubt shows as a withdrawn answer.
  for (const MethodInfo& method : registered_methods()) {
    for (const bool presolve : {true, false}) {
      SCOPED_TRACE(method.name + (presolve ? "" : ":presolve=off"));
      const Outcome outcome =
          solve(model, method.name, {.presolve = presolve, .exact = Exact::off, .iteration_limit = 300});
      if (is_verified(outcome.status)) expect_right(outcome, hard);
    }
  }
}

std::string file_stem(const testing::TestParamInfo<HardCase>& instance) {
  return instance.param.file.substr(0, instance.param.file.find('.'));
}

INSTANTIATE_TEST_SUITE_P(, Hard, testing::ValuesIn(cases_in("tests/hard")), file_stem);
INSTANTIATE_TEST_SUITE_P(, Unanswered, testing::ValuesIn(cases_in("tests/unanswered")), file_stem);
INSTANTIATE_TEST_SUITE_P(, Stiff, testing::ValuesIn(cases_in("tests/stiff")), file_stem);

}  // namespace
}  // namespace ipmbench
