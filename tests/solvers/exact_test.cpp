// What the exact solver is asked, and what becomes of its answer.
#include <gmock/gmock.h>

#include <cmath>
#include <numeric>

#include "ipmbench/instances/generate.hpp"
#include "ipmbench/instances/model_builder.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/instances/seeded_draws.hpp"
#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/checker/doubts.hpp"
#include "ipmbench/solvers/exact/exact_answer.hpp"
#include "ipmbench/solvers/solve.hpp"
#include "random_lp.hpp"
#include "support/clp.hpp"
#include "support/exact_solver.hpp"

namespace ipmbench {
namespace {

using testing::HasSubstr;

class ExactSolver : public testing::Test {
 protected:
  void SetUp() override { SKIP_WITHOUT_EXACT_SOLVER(); }

  static Model stiff(const std::string& name) {
    return read_model(source_file("tests/stiff/" + name + ".mps"));
  }
  static ExactAnswer exact_answer(const Model& model, Status likely = Status::optimal) {
    Qsopt solver(std::int64_t{1} << 30, [] { return ""; });
    return find_exact_answer(model, likely, solver);
  }
};

// With three more columns, of which presolve makes the first 1e-18 of the last. That is a slight doubt,
// and stays one since all three end at zero.
Model with_a_slight_doubt(Model model) {
  const int row = model.rows();
  model.matrix.rows += 2;
  model.row_lower.insert(model.row_lower.end(), {0, 0});
  model.row_upper.insert(model.row_upper.end(), {0, 0});
  for (const auto& entries :
       {std::vector<Term>{{row, 1e9}, {0, 1}}, {{row, -1}, {row + 1, 1e9}}, {{row + 1, -1}}}) {
    for (const Term& entry : entries) model.matrix.push(entry.column, entry.coefficient);
    model.matrix.close_column();
    model.cost.push_back(1);
    model.column_lower.push_back(0);
    model.column_upper.push_back(0.5);
  }
  model.row_names = model.column_names = {};
  return model;
}

// Two chains shrink 2 and z <= 9 by 1000 a link, and the first must end no lower, so z is at most 2. The
// columns are running totals of the links, and a large transport stands beside them.
Model two_chains_in_running_totals(int links) {
  ModelBuilder builder;
  const int second = links + 1;
  for (int k = 0; k < 2 * second; ++k) builder.add_column(k == second ? -1 : k == links ? 1 : 0, -kInfinity);
  const auto add = [&](double lower, double upper, const std::vector<Term>& of_links) {
    const int row = builder.add_row(lower, upper, {});
    for (const auto& [link, entry] : of_links) {
      builder.add_entry(row, link, entry);
      if (link > 0) builder.add_entry(row, link - 1, -entry);
    }
  };
  for (int k = 0; k < 2 * second; ++k) {
    add(k == 0 ? 2 : 0, k == 0 ? 2 : k == second ? 9 : kInfinity, {{k, 1}});
    if (k % second > 0) add(0, 0, {{k, 1000}, {k - 1, -1}});
  }
  add(0, kInfinity, {{links, 1}, {second + links, -1}});

  constexpr int kPlaces = 105;
  const int first_place = builder.add_row(-kInfinity, 12, {});
  for (int k = 1; k < 2 * kPlaces; ++k)
    builder.add_row(k < kPlaces ? -kInfinity : 10, k < kPlaces ? 12 : kInfinity, {});
  for (int from = 0; from < kPlaces; ++from) {
    for (int to = 0; to < kPlaces; ++to) {
      const int route = builder.add_column(from == to ? 0 : 1 + (7 * from + 3 * to) % 9);
      builder.add_entry(first_place + from, route, 1);
      builder.add_entry(first_place + kPlaces + to, route, 1);
    }
  }
  return builder.build();
}

TEST_F(ExactSolver, DecidesALargeLpWhoseTailLiesInTheSlacksOfRows) {
  const Model model = two_chains_in_running_totals(7);
  ASSERT_FALSE(is_cheap_to_solve_exactly(model));
  const Outcome outcome = solve(model);
  EXPECT_THAT(outcome.doubt, HasSubstr("cannot all bind exactly"));
  EXPECT_EQ(outcome.status, Status::optimal);
  EXPECT_NEAR(outcome.objective, -2, 1e-12);
  EXPECT_EQ(solve(model, "mehrotra").status, Status::inaccurate);
}

// A Markov chain on a line, whose two halves are joined by rates of 3e-12 and 4e-12.
TEST_F(ExactSolver, DoubtsALargeChainThatNearlyFallsApart) {
  constexpr int kStates = 6000;
  ModelBuilder builder;
  for (int k = 0; k < kStates; ++k) builder.add_column(k < kStates / 2 ? 1 : 0);
  const int total = builder.add_row(1, 1, {});
  for (int k = 0; k < kStates; ++k) {
    builder.add_row(0, 0, {});
    builder.add_entry(total, k, 1);
  }
  for (int k = 0; k + 1 < kStates; ++k) {
    const bool is_joint = k + 1 == kStates / 2;
    for (const auto& [from, to, rate] :
         {std::tuple(k, k + 1, is_joint ? 3e-12 : 1), {k + 1, k, is_joint ? 4e-12 : 1}}) {
      builder.add_entry(total + 1 + from, from, rate);
      builder.add_entry(total + 1 + to, from, -rate);
    }
  }
  const Model model = builder.build();
  ASSERT_FALSE(is_cheap_to_solve_exactly(model));
  const Outcome outcome = solve(model, "auto", {.exact = Exact::off});
  EXPECT_TRUE(!is_verified(outcome.status) || std::abs(outcome.objective - 4.0 / 7) < 1e-6)
      << outcome.objective;
}

TEST_F(ExactSolver, IsNotAskedAboutTheRoundingOfLargeAmounts) {
  // Each day's balance of some billions earns a little, and pays that day's bill.
  constexpr int kDays = 4000;
  ModelBuilder builder;
  SeededDraws draws(1);
  builder.add_column(0, 1e10, 1e10);
  for (int day = 1; day <= kDays; ++day) {
    const int balance = builder.add_column(day == kDays ? -1 : 0, -kInfinity);
    const double bill = draws.between(-100'000'000, 100'000'000);
    builder.add_row(bill, bill, {{balance, 1}, {balance - 1, -1.0001}});
  }
  const Outcome outcome = solve(builder.build(), "auto", {.presolve = false, .exact = Exact::off});
  EXPECT_THAT(outcome.doubt, testing::Not(HasSubstr("bind exactly")));
}

TEST_F(ExactSolver, RefutesWithoutPresolveWhatItRefutesWithIt) {
  // x0 <= 0.3 and x(k+1) = 1000 xk - 299.7, so the last is at most 0.3.
  ModelBuilder builder;
  constexpr int kLinks = 9;
  for (int k = 0; k <= kLinks; ++k) builder.add_column(k == kLinks ? -1 : 0, -5, 5);
  for (int k = 0; k < kLinks; ++k) builder.add_row(-299.7, -299.7, {{k + 1, 1}, {k, -1000}});
  builder.add_row(-kInfinity, 0.3, {{0, 1}});
  for (const char* const spec : {"auto", "auto:presolve=off", "auto:presolve=basic"})
    EXPECT_NEAR(solve(builder.build(), spec).objective, -0.3, 1e-12) << spec;
}

TEST_F(ExactSolver, GivesProofsThatTheCheckerConfirms) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const Status likely = seed % 2 == 0 ? Status::optimal : Status::unbounded;
    const Model model = random_lp(seed).model;
    const ExactAnswer answer = exact_answer(model, likely);
    ASSERT_EQ(answer.status, Status::optimal);
    const Solution& vertex = answer.solution;
    const PointCheck check = check_point(model, vertex.values, vertex.duals);
    EXPECT_TRUE(check.strictly_optimal());
    EXPECT_NEAR(check.objective, answer.objective, 1e-9 * (1 + std::abs(answer.objective)));
    EXPECT_EQ(basis_fault(model, vertex.values, vertex.duals, vertex.basis.value()), "");

    const Model infeasible = random_infeasible_lp(seed), unbounded = random_unbounded_lp(seed);
    EXPECT_TRUE(proves_infeasible(infeasible, exact_answer(infeasible, likely).solution.row_ray));
    EXPECT_TRUE(is_improving_ray(unbounded, exact_answer(unbounded, likely).solution.column_ray));
  }
}

TEST_F(ExactSolver, TakesShortNumbersAtTheirWord) {
  ModelBuilder builder("", Sense::maximize);
  builder.add_row(0.3, 0.3, {{builder.add_column(1, 0.1, 0.1), 1}, {builder.add_column(1, 0.2, 0.2), 1}});
  builder.set_constant(2);
  const ExactAnswer answer = exact_answer(builder.build());
  EXPECT_EQ(answer.status, Status::optimal) << "the three doubles do not add up";
  EXPECT_EQ(answer.objective, 2.3);
}

TEST_F(ExactSolver, AnswersForAutoAndRefutesANamedMethod) {
  const Model model = stiff("rare_exit");
  const Outcome answered = solve(model);
  EXPECT_EQ(answered.exact_verdict, "answered");
  EXPECT_EQ(answered.objective, 0.5);
  EXPECT_THAT(answered.doubt, HasSubstr("tail"));
  EXPECT_THAT(answered.note, HasSubstr("exact solver"));
  double methods_seconds = 0;
  for (const auto& [phase, seconds] : answered.phase_seconds)
    methods_seconds += phase == "exact" ? 0 : seconds;
  EXPECT_GT(answered.phase_seconds.at("exact"), 0);
  EXPECT_NEAR(methods_seconds, answered.cpu_seconds, 1e-9);

  const Outcome refuted = solve(model, "mehrotra");
  EXPECT_EQ(refuted.status, Status::inaccurate);
  EXPECT_EQ(refuted.exact_verdict, "refuted");
  EXPECT_THAT(refuted.message, HasSubstr("finds the LP optimal at 0.5"));
}

TEST_F(ExactSolver, LeavesARightAnswerAsItIs) {
  const Model model = random_lp(1).model;
  const Outcome plain = solve(model), confirmed = solve(model, "auto:exact=on");
  EXPECT_EQ(plain.exact_verdict, "");
  EXPECT_FALSE(plain.phase_seconds.contains("exact"));
  EXPECT_EQ(confirmed.exact_verdict, "agreed");
  EXPECT_EQ(fingerprint(confirmed.solution), fingerprint(plain.solution));
}

TEST_F(ExactSolver, IsTheLastResortOfAutoAlone) {
  const Model model = read_model(source_file("tests/stiff/wells_units.mps"));
  EXPECT_EQ(solve(model, "extended").exact_verdict, "");
  EXPECT_EQ(solve(model, "auto:iteration-limit=1:presolve=off").status, Status::iteration_limit);

  // The optimum is 1e40, and no method gets there.
  ModelBuilder builder;
  builder.add_column(0, 1, 1);
  for (int k = 1; k <= 20; ++k)
    builder.add_row(0, kInfinity, {{builder.add_column(k == 20 ? 1 : 0), 1}, {k - 1, -100}});
  const Outcome outcome = solve(builder.build(), "auto:presolve=off");
  EXPECT_EQ(outcome.status, Status::optimal);
  EXPECT_DOUBLE_EQ(outcome.objective, 1e40);
}

TEST_F(ExactSolver, GivesAVertexWhereOneIsAskedFor) {
  SKIP_WITHOUT_CLP();
  const Model model = stiff("wells_dual");
  const Outcome outcome = solve(model, "auto:crossover=on");
  EXPECT_EQ(outcome.objective, -0.5);
  const Solution& vertex = outcome.solution;
  EXPECT_EQ(basis_fault(model, vertex.values, vertex.duals, vertex.basis.value()), "");
  EXPECT_FALSE(solve(model).solution.basis);
  EXPECT_FALSE(solve(model, "mehrotra:crossover=on").solution.basis);
}

TEST_F(ExactSolver, DoesNotPassOnWhatOnlyRoundingMakesTrue) {
  const Model power_flow = read_model(source_file("tests/unanswered/no_reference_bus.lp"));
  EXPECT_EQ(exact_answer(power_flow).status, Status::optimal);
  EXPECT_THAT(solve(power_flow).message, HasSubstr("hangs on the rounding"));

  const Model balance = read_model(source_file("tests/hard/rounded_balance.lp"));
  EXPECT_EQ(exact_answer(balance).status, Status::infeasible);
  const Outcome as_meant = solve(balance, "auto:exact=on");
  EXPECT_NEAR(as_meant.objective, 2.047619048, 1e-6);
  EXPECT_THAT(as_meant.note, HasSubstr("rounding"));
}

TEST_F(ExactSolver, WithdrawsAnAnswerWithATailIfItCannotDecide) {
  const Model model = stiff("rare_exit");
  const auto expect_withdrawn = [&](const Settings& settings, const char* cause) {
    const Outcome outcome = solve(model, "auto", settings);
    EXPECT_EQ(outcome.status, Status::inaccurate) << cause;
    EXPECT_EQ(outcome.exact_verdict, "undecided");
    EXPECT_THAT(outcome.message, testing::AllOf(HasSubstr("tail"), HasSubstr(cause)));
  };
  expect_withdrawn({.exact = Exact::off}, "turned off");
  expect_withdrawn({.memory_limit = 1 << 20}, "1 MiB");
  for (const auto& [script, cause] :
       {std::pair{"", "qsopt-ex"}, {"kill -SEGV $$", "failed"}, {"exec sleep 600", "time limit"}}) {
    const StandInExactSolver stand_in(script);
    expect_withdrawn({.time_limit = std::string(cause) == "time limit" ? 2 : kInfinity}, cause);
  }
}

TEST_F(ExactSolver, WithdrawsWhatItWouldHaveDecidedIfItIsMissing) {
  const StandInExactSolver missing("");
  EXPECT_EQ(solve(stiff("short_by_a_cent")).status, Status::inaccurate);
  EXPECT_THAT(solve(random_lp(1).model, "auto:exact=on").message, HasSubstr("qsopt-ex"));
  EXPECT_EQ(solve(random_lp(1).model).status, Status::optimal);
}

TEST_F(ExactSolver, CanBeCancelled) {
  const TemporaryFolder folder;
  const std::filesystem::path began = folder / "began";
  const StandInExactSolver stand_in("touch '" + began.string() + "'; exec sleep 600");
  EXPECT_EQ(solve(stiff("rare_exit"), "auto", {.cancel = [&] { return exists(began); }}).status,
            Status::cancelled);
}

TEST_F(ExactSolver, CostsALargeLpNoAnswerForASlightDoubt) {
  const Model large = with_a_slight_doubt(generate_model("transportation:sources=200:sinks=200"));
  const Model small = with_a_slight_doubt(generate_model("transportation:sources=3:sinks=4"));
  const StandInExactSolver stand_in("exec sleep 600");
  const Outcome outcome = solve(large);
  EXPECT_EQ(outcome.status, Status::optimal);
  EXPECT_THAT(outcome.note, HasSubstr("did not finish"));
  EXPECT_EQ(solve(large, "auto:exact=off").status, Status::optimal);
  EXPECT_EQ(solve(small, "auto:exact=off").status, Status::inaccurate);
}

TEST_F(ExactSolver, DecidesAnOptimumWhoseDigitsItCannotPrint) {
  // Each column keeps a share of the one before it, so the last is a fraction of 6000 digits.
  constexpr double kShare = 0.6543210987;
  ModelBuilder builder;
  builder.add_column(1, 1, 1);
  for (int k = 1; k <= 300; ++k) builder.add_row(0, 0, {{builder.add_column(1), 1}, {k - 1, -kShare}});
  const Model model = builder.build();
  const ExactAnswer answer = exact_answer(model);
  EXPECT_FALSE(answer.has_solution);
  EXPECT_NEAR(answer.objective, 1 / (1 - kShare), 1e-5);
  EXPECT_EQ(solve(model).exact_verdict, "agreed");
}

TEST_F(ExactSolver, IsAskedWhereAChainHidesInPresolve) {
  // Each link magnifies the distance from 1.75e-6, so that level is the only feasible one.
  constexpr double kLevel = 1.75e-6, kSide = -0.01749825;
  ModelBuilder builder;
  builder.add_row(kLevel, kLevel, {{builder.add_column(0, -5e-6, 5e-6), 1}, {builder.add_column(0), -1}});
  for (int k = 2, before = 0; k <= 8; before = k++)
    builder.add_row(kSide, kSide, {{builder.add_column(k == 8 ? 1e6 : 0, -5e-6, 5e-6), 1}, {before, -1e4}});
  EXPECT_NEAR(solve(builder.build()).objective, 1.75, 1e-6);
}

TEST_F(ExactSolver, CorrectsAPublishedLp) {
  const std::filesystem::path file = published_data() / "../real/de063157.mps.gz";
  if (!exists(file)) GTEST_SKIP() << "de063157 is not beside IPMBENCH_DATA";
  const Model model = read_model(file);
  EXPECT_NEAR(solve(model).objective, 20502502.65852102, 1e-3);
  EXPECT_FALSE(is_verified(solve(model, "mehrotra").status));
}

}  // namespace
}  // namespace ipmbench
