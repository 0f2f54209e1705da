// The first attempt on LPs that lack a part, and what follows an attempt that fails.
#include <gmock/gmock.h>

#include <cmath>

#include "ipmbench/instances/model_builder.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "random_lp.hpp"
#include "rig.hpp"
#include "support/environment.hpp"

namespace ipmbench {
namespace {

using testing::ElementsAre;
using testing::Key;

void expect_at_first_attempt(const Model& model, std::string_view status) {
  for (const char* spec : {"auto", "pcx-r", "pcx-sn", "mehrotra"}) {
    const Outcome outcome = solve(model, spec);
    EXPECT_EQ(to_string(outcome.status), status) << spec;
    EXPECT_EQ(outcome.attempts, 1) << spec;
  }
}

TEST(FirstAttempt, AnswersLpsWithoutCostsOrSidesOrBound) {
  for (unsigned seed = 0; seed < 32; ++seed) {
    SCOPED_TRACE(seed);
    Model costless = random_lp(seed).model;
    std::ranges::fill(costless.cost, 0.0);
    expect_at_first_attempt(costless, "optimal");

    Model sideless = random_lp(seed).model;
    for (auto* bounds :
         {&sideless.row_lower, &sideless.row_upper, &sideless.column_lower, &sideless.column_upper})
      std::ranges::replace_if(
          *bounds, [](double bound) { return std::isfinite(bound); }, 0.0);
    expect_at_first_attempt(sideless, "optimal");
    expect_at_first_attempt(random_unbounded_lp(seed), "unbounded");
  }
}

// Two chains lead from the first column to the ends 1 and 0, so its least value is one half. Substituting
// along them leaves an entry of leak^links.
Model leaking_chains(double leak, int links) {
  ModelBuilder builder;
  const int first = builder.add_column(1);
  std::vector<Term> last_row = {{first, 1}};
  for (const double end : {1.0, 0.0}) {
    int column = builder.add_column(0, end, end);
    for (int link = 0; link < links; ++link) {
      const int before = std::exchange(column, builder.add_column(0));
      builder.add_row(0, kInfinity, {{first, leak - 1}, {before, -leak}, {column, 1}});
    }
    last_row.push_back({column, -0.5});
  }
  builder.add_row(0, kInfinity, last_row);
  return builder.build();
}

TEST(FirstAttempt, KeepsWhatIsLeftWhenExactEntriesNearlyCancel) {
  for (const auto& [bits, links] : {std::pair{10, 4}, {8, 5}, {13, 3}, {7, 6}, {11, 4}}) {
    const Outcome outcome = solve(leaking_chains(std::ldexp(1, -bits), links));
    EXPECT_EQ(to_string(outcome.status), "optimal") << bits;
    EXPECT_NEAR(outcome.objective, 0.5, 1e-6) << bits;
  }
  // In decimals the doubles themselves move the optimum, so no answer is due, but neither is a false one.
  const Outcome decimal = solve(leaking_chains(0.001, 4));
  EXPECT_TRUE(!is_verified(decimal.status) || std::abs(decimal.objective - 0.5) < 1e-6) << decimal.objective;
}

// The third row is the sum of the others, but for 2^-bits in its first entry, which fixes x0 at 400. The
// normal equations square that difference.
Model nearly_dependent_rows(int bits) {
  ModelBuilder builder;
  for (const double cost : {0.03, 0.09, 0.03}) builder.add_column(cost, 0, 3000);
  builder.add_column(-700, 0, 0.3);
  builder.add_column(-80, 0, 3);
  const double offset = std::ldexp(1, -bits), side = 15400 + 400 * offset;
  builder.add_row(6500, 6500, {{0, 1}, {1, 3}, {2, 3}, {3, 4e4}, {4, 2e3}});
  builder.add_row(8900, 8900, {{0, 3}, {1, 1}, {2, 2}, {3, 5e4}, {4, 5e3}});
  builder.add_row(side, side, {{0, 4 + offset}, {1, 4}, {2, 5}, {3, 9e4}, {4, 7e3}});
  return builder.build();
}

TEST(RetryIn32Digits, SolvesWhatTheFactorInDoublesLoses) {
  int rescued = 0;
  for (int bits = 17; bits <= 23; ++bits) {
    for (const std::string spec : {"pcx-r", "pcx-sn", "mehrotra"}) {
      const Outcome outcome = solve(nearly_dependent_rows(bits), spec);
      EXPECT_EQ(to_string(outcome.status), "optimal") << spec << bits;
      EXPECT_NEAR(outcome.objective, -96.1, 1e-4) << spec << bits;
      rescued += static_cast<int>(outcome.safeguards.count("retried_in_32_digits"));
      for (const char* chosen : {":system=normal", ":backend=eigen"})
        EXPECT_FALSE(
            solve(nearly_dependent_rows(bits), spec + chosen).safeguards.contains("retried_in_32_digits"));
    }
  }
  EXPECT_GT(rescued, 0);
}

TEST(RetryIn32Digits, DoesNotTakeAFaintConstraintForNoise) {
  const Model model = read_model(source_file("tests/stiff/faint_dependence.lp"));
  for (const char* spec : {"pcx-sn", "mehrotra"}) {
    const Outcome outcome = solve(model, spec);
    EXPECT_TRUE(outcome.safeguards.contains("retried_in_32_digits")) << spec;
    EXPECT_TRUE(!is_verified(outcome.status) || std::abs(outcome.objective + 1096.5) < 2e-3)
        << outcome.objective;
  }
}

class Quitter final : public Method {
 public:
  explicit Quitter(const Parameters& /*none*/) {}

  MethodSetup setup() const override { return {}; }
  void begin(Workspace& /*work*/) override {}
  StepReport step(Workspace& /*work*/) override { return {0, {}, "it gave up"}; }
};

// A registered method would take part in the other tests of this process.
void exit_with_result_of(void (*test)()) {
  test();
  std::exit(testing::Test::HasFailure() ? 1 : 0);
}

MethodInfo quitter(const std::string& name = "") {
  return {name, "", {}, create_method<Quitter>};
}

Outcome solve_with_quitter(const std::string& name, const std::vector<MethodInfo>& fallbacks,
                           const Settings& settings = {}) {
  MethodInfo method = quitter(name);
  method.fallbacks = fallbacks;
  register_method(method);
  return solve(bounded_standard_lp(1, 10, 25), name, settings);
}

void expect_each_retry_once() {
  const Outcome alone = solve_with_quitter("alone", {});
  EXPECT_EQ(alone.message, "it gave up");
  EXPECT_EQ(alone.attempts, 4);
  EXPECT_THAT(alone.safeguards, ElementsAre(Key("retried_augmented"), Key("retried_in_32_digits"),
                                            Key("retried_without_presolve")));

  const Outcome chained = solve_with_quitter("chained", {quitter(), quitter()}, {.exact = Exact::off});
  EXPECT_EQ(chained.safeguards.at("method_fallbacks"), 2);
  EXPECT_FALSE(is_verified(chained.status));

  const Outcome rescued = solve_with_quitter("rescued", {parse_spec("extended").method});
  EXPECT_EQ(to_string(rescued.status), "optimal");
  EXPECT_EQ(rescued.attempts, 4);
  EXPECT_EQ(rescued.safeguards.at("extended_precision_fallbacks"), 1);
}

TEST(RetriesDeathTest, AreCountedByNameAndEndWithTheFallbacks) {
  EXPECT_EXIT(exit_with_result_of(expect_each_retry_once), testing::ExitedWithCode(0), "");
}

TEST(Retries, RestoreAFarBoundThatBinds) {
  ModelBuilder builder;
  for (int j = 0; j < 3; ++j) builder.add_column(-1 - j, 0, 1e10);
  builder.add_row(-kInfinity, 1, {{0, 1}, {1, 2}, {2, -4}});
  builder.add_row(-kInfinity, 1, {{0, -3}, {1, -1}, {2, 5}});
  const Outcome outcome = solve(builder.build(), "mehrotra:presolve=off");
  EXPECT_NEAR(outcome.objective / -5.4e10, 1, 1e-6);
  EXPECT_EQ(outcome.attempts, 2);
  EXPECT_EQ(outcome.safeguards.at("retried_unrelaxed"), 1);
}

TEST(Extended, RefusesAFactorBeyondItsLimit) {
  const Outcome outcome = solve(bounded_standard_lp(1, 10, 25), "extended:flops=10");
  EXPECT_EQ(to_string(outcome.status), "memory_limit");
  EXPECT_THAT(outcome.message, testing::HasSubstr("flops"));
}

}  // namespace
}  // namespace ipmbench
