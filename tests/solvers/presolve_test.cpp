#include "ipmbench/solvers/presolve/presolve.hpp"

#include <gtest/gtest.h>

#include <string>

#include "ipmbench/instances/model_builder.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/solvers/solve.hpp"

namespace ipmbench {
namespace {

// A core that presolve leaves alone, to which each case adds one thing that it can remove.
Model core_with(const std::string& cost, const std::string& in_first_row, const std::string& rows,
                const std::string& bounds) {
  return parse_model("Minimize\n obj: 2 a + 3 b + 4 c + 2.5 d " + cost +
                     "\nSubject To\n r1: a + 2 b + 3 c + d " + in_first_row +
                     " >= 6\n r2: 3 a + b + 2 c - d >= 5\n r3: a - b + 2 c + 3 d = 4\n" + rows +
                     "\nBounds\n" + bounds + "\nEnd\n");
}

struct Reduction {
  const char* name;
  const char *cost, *in_first_row, *rows, *bounds;
  int most_rows = 3, most_columns = 4;
};

void PrintTo(const Reduction& reduction, std::ostream* out) {
  *out << reduction.name;
}

TEST(Presolve, LeavesTheCoreAlone) {
  const Model left = presolve(core_with("", "", "", ""), {}).model;
  EXPECT_EQ(left.rows(), 3);
  EXPECT_EQ(left.columns(), 4);
}

class Reductions : public testing::TestWithParam<Reduction> {};

TEST_P(Reductions, ActAndAreUndoneToTheCheckersSatisfaction) {
  const Reduction& given = GetParam();
  const Model model = core_with(given.cost, given.in_first_row, given.rows, given.bounds);
  const Model left = presolve(model, {}).model;
  EXPECT_LE(left.rows(), given.most_rows);
  EXPECT_LE(left.columns(), given.most_columns);

  const Outcome reduced = solve(model);
  EXPECT_EQ(to_string(reduced.status), "optimal");
  EXPECT_TRUE(reduced.safeguards.empty()) << "a retry would hide a wrong postsolve";
  EXPECT_NEAR(reduced.objective, solve(model, "auto", {.presolve = false}).objective, 1e-6);
}

INSTANTIATE_TEST_SUITE_P(
    , Reductions,
    testing::Values(Reduction{"empty_row", "", "", "r4: 0 a >= -1", ""},
                    Reduction{"singleton_row", "", "", "r4: 2 c <= 1", ""},
                    Reduction{"redundant_row", "", "", "r4: a + b >= -3", ""},
                    Reduction{"forcing_row", "- 9 p - q", "+ p + q", "r4: p + 2 q <= 0", ""},
                    Reduction{"duplicate_row", "", "", "r4: -6 a - 2 b - 4 c + 2 d <= -13", ""},
                    Reduction{"empty_column", "- p", "", "", "p <= 2"},
                    Reduction{"fixed_column", "+ p", "+ p", "", "p = 1.5"},
                    Reduction{"dominated_column", "+ p", "- p", "", ""},
                    Reduction{"dominated_through_the_duals", "+ 9 p + q", "+ p + q", "", "", 3, 5},
                    Reduction{"duplicate_column", "+ p + 2 q", "+ p + 2 q", "", "p <= 0.2\n q <= 0.1", 3, 5},
                    Reduction{"free_singleton_column", "+ 0.1 p", "", "r4: a + b + c + p = 2", "p free"},
                    Reduction{"doubleton_equation", "- p", "+ p", "r4: 2 p - a = 1", "p <= 0.7"}),
    testing::PrintToStringParamName());

TEST(Presolve, ItsFindingsComeWithRaysAndNoIterations) {
  for (const char* rows :
       {"r4: a <= -1", "r4: a + b <= -1", "r4: 2 a - 2 b + 4 c + 6 d = 9", "r4: 0 a >= 1"}) {
    const Outcome outcome = solve(core_with("", "", rows, ""));
    EXPECT_EQ(to_string(outcome.status), "infeasible") << rows;
    EXPECT_EQ(outcome.work.factorizations, 0) << rows;
    EXPECT_EQ(outcome.solution.row_ray.size(), 4) << rows;
  }
  EXPECT_EQ(presolve(core_with("- p", "+ p", "", ""), {}).finding, Finding::dual_infeasible);
  EXPECT_EQ(to_string(solve(core_with("- p", "+ p", "", "")).status), "unbounded");
}

TEST(Presolve, AnImprovingRayOfAnInfeasibleModelIsNotCalledUnbounded) {
  EXPECT_EQ(to_string(solve(core_with("- p", "", "r4: a + b + c + d <= 1", "")).status), "infeasible");
}

TEST(Presolve, ALongColumnTightenedByEachOfItsRowsIsRemoved) {
  ModelBuilder builder;
  const int makespan = builder.add_column(1);
  for (int k = 1; k <= 200; ++k)
    builder.add_row(0, kInfinity, {{makespan, 1}, {builder.add_column(1, k), -1}});
  const Outcome outcome = solve(builder.build());
  EXPECT_EQ(outcome.iterations, 0);
  EXPECT_DOUBLE_EQ(outcome.objective, 200 + 100 * 201);
}

TEST(Presolve, AFarBoundThatBindsIsRestored) {
  const Outcome outcome = solve(core_with("- p", "+ p", "", "p <= 1e10"));
  EXPECT_EQ(to_string(outcome.status), "optimal");
  EXPECT_NEAR(outcome.objective, -1e10, 1e3);
}

}  // namespace
}  // namespace ipmbench
