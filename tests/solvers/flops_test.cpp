#include <gmock/gmock.h>

#include "ipmbench/instances/generate.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/linalg/iterative/diagonal_preconditioner.hpp"
#include "ipmbench/solvers/registry.hpp"
#include "ipmbench/solvers/solve.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

/// A has four entries, in columns of the lengths 1, 2 and 1. The optimum is x = 0, y = 2 and z = 1.
Model two_equations() {
  return parse_model("Minimize\n x + y + z\nSubject To\n a: x + y = 2\n b: y + z = 3\nEnd\n");
}

using Action = std::function<void(Workspace&)>;

/// Begins at its own start, and does one thing in each step.
class OneThingAStep final : public Method {
 public:
  explicit OneThingAStep(std::vector<Action> actions) : actions_(std::move(actions)) {}

  MethodSetup setup() const override {
    return {Formulation::direct, Start::own, static_cast<int>(actions_.size())};
  }
  void begin(Workspace& /*work*/) override {}
  StepReport step(Workspace& work) override {
    actions_.at(next_++)(work);
    return {};
  }

 private:
  std::vector<Action> actions_;
  std::size_t next_ = 0;
};

std::string doing_in_turn(const std::vector<Action>& actions) {
  static int count = 0;
  std::string name = "in-turn-" + std::to_string(++count);
  register_method(
      {name, "", {}, [actions](const Parameters&) { return std::make_unique<OneThingAStep>(actions); }});
  return name;
}

void multiply_once(Workspace& work) {
  const Vector columns(work.iterate().form.columns(), 1.0);
  Vector rows(work.iterate().form.rows());
  work.multiply(columns, rows);
}

TEST(Flops, AreThoseOfACountByHand) {
  const auto solve_once = [](Workspace& work) {
    Point direction = work.new_direction();
    work.solve(direction, work.new_change(), 1);
  };
  const auto multiply_transposed = [](Workspace& work) {
    Vector columns(3);
    work.multiply_transposed(Vector{1, 10}, columns);
    EXPECT_THAT(columns, testing::UnorderedElementsAre(1, 11, 10));
  };
  std::vector<double> spent;
  double before = 0;
  solve(two_equations(),
        doing_in_turn({[](Workspace& work) { work.factorize(); }, solve_once, solve_once, multiply_once,
                       multiply_transposed}),
        {.presolve = false, .scaling = false, .system = LinearSystem::normal}, [&](const Iteration& row) {
          spent.push_back(row.work.flops - std::exchange(before, row.work.flops));
        });
  constexpr double kProduct = 2 * 4;
  constexpr double kAssembly = 2 * (1 + 3 + 1), kFactorization = 2 * 2 + 1 * 1;
  constexpr double kPasses = 2 * 2 * 1 + 2, kSolve = 2 * kProduct + kPasses;
  // The start has two residuals, and refinement measures the first solve with a factor.
  EXPECT_THAT(spent, testing::ElementsAre(2 * kProduct, kAssembly + kFactorization, kSolve + kProduct, kSolve,
                                          kProduct, kProduct));
}

TEST(Flops, IncludeKrylovIterationsAndFinishing) {
  const Model model = generate_model("staircase:periods=8");
  Work last;
  const Outcome outcome =
      solve(model, "mehrotra:backend=cg:presolve=off", {}, [&](const Iteration& row) { last = row.work; });
  EXPECT_GT(last.flops, 4.0 * model.matrix.nonzeros() * last.krylov_iterations);
  EXPECT_GT(outcome.work.flops, last.flops);
  EXPECT_EQ(solve(model, "mehrotra:blocking=off").work.flops, solve(model, "mehrotra").work.flops);
}

TEST(WithoutAFactor, AMethodPaysForNoOrderingAndNeedsNoRoom) {
  const Model model = generate_model("staircase:periods=8");
  const Settings cramped{.presolve = false, .memory_limit = 64};
  EXPECT_EQ(solve(model, "mehrotra", cramped).status, Status::memory_limit);
  const Outcome outcome = solve(model, doing_in_turn({multiply_once, multiply_once}), cramped);
  EXPECT_EQ(outcome.status, Status::iteration_limit);
  EXPECT_EQ(outcome.iterations, 2);
  EXPECT_EQ(outcome.ordering, "");
  EXPECT_EQ(outcome.presolved_rows, model.rows());
}

TEST(WithoutAFactor, AnAnswerIsFinishedByConjugateGradients) {
  const auto jump_near_the_optimum = [](Workspace& work) {
    multiply_once(work);
    work.jump(work.from_model(Vector{0, 2 + 1e-9, 1}, Vector{0, 1}));
  };
  const Outcome outcome =
      solve(two_equations(), doing_in_turn({jump_near_the_optimum}), {.presolve = false, .memory_limit = 1});
  EXPECT_EQ(outcome.status, Status::optimal);
  EXPECT_LT(outcome.violation, 1e-12);
  EXPECT_GT(outcome.work.finishing_solves, 0);
  EXPECT_EQ(outcome.factor_nonzeros, 0);
  EXPECT_THAT(outcome.events, testing::ElementsAre(testing::Pair("first_order_steps", 1)));
}

TEST(MatrixFreePreconditioner, NeedsNoRoomAndTakesParametersFromTheSpec) {
  static Parameters given({});
  BackendInfo info = DiagonalPreconditioner::info();
  info.name = "tunable";
  info.parameters = {real_parameter("damping", 0.5, 0, 1, ""), real_parameter("sigma", 2, 0, 9, "")};
  info.create = [](const KktMatrix& matrix, const Parameters& parameters) {
    given = parameters;
    return std::make_unique<DiagonalPreconditioner>(matrix);
  };
  register_backend(info);
  const Model model = generate_model("transportation");
  const Outcome outcome = solve(model, "mehrotra:damping=0.25", {.backend = "tunable", .memory_limit = 64});
  EXPECT_EQ(outcome.status, Status::optimal);
  EXPECT_EQ(outcome.factor_nonzeros, 0);
  EXPECT_EQ(given.real("damping"), 0.25);
  solve(model, "long-step:backend=tunable:sigma=0.2:backend.sigma=7:iteration-limit=1");
  EXPECT_EQ(given.real("damping"), 0.5);
  EXPECT_EQ(given.real("sigma"), 7);
  EXPECT_THROW(solve(model, "mehrotra:backend=tunable:damping=2"), InputError);
  EXPECT_THROW(solve(model, "mehrotra:damping=0.25"), InputError);
}

}  // namespace
}  // namespace ipmbench
