// Saxena's Algorithm 4, and Algorithm 5, which is the same step from an infeasible point.
#include <algorithm>

#include "ipmbench/solvers/core/arrays.hpp"
#include "ipmbench/solvers/core/polynomial.hpp"
#include "ipmbench/solvers/methods/builtin.hpp"

namespace ipmbench::methods {
namespace {

// Long steps take some tens of iterations; the limit only ends runs that crawl.
constexpr int kLongStepLimit = 1000;

class LongStep : public Method {
 public:
  explicit LongStep(const Parameters& parameters)
      : gamma_(parameters.real("gamma")), sigma_(parameters.real("sigma")) {}

  MethodSetup setup() const override {
    return MethodSetup{Formulation::embedding, Start::centred, kLongStepLimit}.movable_if_feasible();
  }

  void begin(Workspace& work) override {
    direction_ = work.new_direction();
    change_ = work.new_change();
  }

  StepReport step(Workspace& work) override {
    // (3.5) or (5.1)
    work.factorize();
    change_ = sigma_ * work.mu() - view(work.products());
    work.solve(direction_, change_, 1);
    // (4.10)
    const double alpha =
        shorten(work, direction_, longest_step_in_wide_neighbourhood(work, direction_, gamma_));
    return take_step(work, direction_, sigma_, {alpha, alpha});
  }

 private:
  virtual double shorten(const Workspace& /*work*/, const Point& /*direction*/, double alpha) {
    return alpha;
  }

  double gamma_, sigma_;
  Direction direction_;
  PairArray change_;
};

class InfeasibleLongStep final : public LongStep {
 public:
  explicit InfeasibleLongStep(const Parameters& parameters)
      : LongStep(parameters), room_(parameters.real("beta")) {}

  MethodSetup setup() const override {
    return MethodSetup{Formulation::direct, Start::dominant, kLongStepLimit}.pinned(
        "it steers residuals, and the embedding has none; see long-step");
  }

 private:
  double shorten(const Workspace& work, const Point& direction, double alpha) override {
    if (work.pairs() == 0) return alpha;
    // mu(alpha) / mu = 1 + slope alpha + bend alpha^2
    const double bend = dot(direction.x(), direction.z()) / (work.pairs() * work.mu());
    const double slope = mu_after(work, direction, {1, 1}) / work.mu() - 1 - bend;
    // (5.3c): mu(alpha) <= (1 - kArmijo alpha) mu
    constexpr double kArmijo = 0.01;
    if (bend > 0) alpha = std::min(alpha, (-kArmijo - slope) / bend);
    // (5.2): the residuals, which fall by 1 - alpha, may lag mu by no more than beta.
    const std::array coefficients{1 - room_, -1 - room_ * slope, -room_ * bend};
    const Polynomial lag(coefficients);
    const Roots exits = lag.sign_changes(0, alpha);
    if (exits.count > 0 && lag(alpha) > 0) alpha = exits.values[exits.count - 1];
    constexpr double kAmple = 1e30;  // After a full step the room would be infinite.
    room_ = std::clamp(room_ * (1 + slope * alpha + bend * alpha * alpha) / (1 - alpha), 1.0, kAmple);
    return alpha;
  }

  double room_;  // beta (mu / mu_0) / (residual / residual_0)
};

std::vector<Parameter> long_step_parameters(double highest_sigma) {
  return {real_parameter("gamma", 1e-3, 1e-9, 0.9, "the least product over mu"),
          real_parameter("sigma", 0.1, 1e-6, highest_sigma, "the centring parameter")};
}

}  // namespace

MethodInfo long_step() {
  return {"long-step",
          "Aims at a fixed share of mu, and steps as far as a wide neighbourhood of the path allows",
          long_step_parameters(0.99), create_method<LongStep>};
}

MethodInfo infeasible_long_step() {
  std::vector<Parameter> parameters = long_step_parameters(0.5);
  parameters.push_back(real_parameter("beta", 10, 1, 1e12, "how far the residuals may lag behind mu"));
  return {"infeasible-long-step", "The long step from an infeasible point, with residuals tied to mu",
          parameters, create_method<InfeasibleLongStep>};
}

}  // namespace ipmbench::methods
