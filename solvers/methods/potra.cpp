// Saxena's Algorithm 6, after Potra.
#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/core/arrays.hpp"
#include "ipmbench/solvers/core/repeatable.hpp"
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench::methods {
namespace {

class Potra final : public Method {
 public:
  explicit Potra(const Parameters& parameters)
      : theta_(parameters.real("theta")), beta_(parameters.real("beta")), rho_(parameters.real("rho")) {
    // (5.6)
    if (beta_ * beta_ / (std::sqrt(8) * (1 - beta_)) >= theta_ || theta_ >= beta_) {
      throw InputError("theta and beta must satisfy beta^2 / (sqrt(8) (1 - beta)) < theta < beta");
    }
  }

  MethodSetup setup() const override {
    constexpr int kPatience = 200;  // On an infeasible problem mu stands still long before (5.14) holds.

    return MethodSetup{Formulation::direct, Start::dominant, kPathFollowingLimit, kPatience}.pinned(
        "it steers residuals, and the embedding has none; see mty");
  }

  void begin(Workspace& work) override {
    start_ = work.point();
    mu_0_ = work.mu();
    affine_ = corrector_ = work.new_direction();
    change_ = work.new_change();
  }

  StepReport step(Workspace& work) override {
    if (rules_out_solutions(work))
      return {.steps = {}, .gave_up = "Potra's test rules out any solution within rho times the start"};

    // The predictor, (5.1) with sigma = 0. Its longest step in N2(beta) is (5.10a).
    work.factorize();
    change_ = -view(work.products());
    work.solve(affine_, change_, 1);
    double alpha = longest_step_in_n2(work, affine_, beta_);

    change_ = -affine_.x() * affine_.z();  // (5.11)
    constexpr double kOrthogonal = 1e-12;  // Of the gap: what rounding leaves of dx'dz = 0.
    if (std::abs(sum(change_)) <= kOrthogonal * work.pairs() * work.mu()) {
      work.move(affine_, alpha);
    } else {
      alpha = std::min(alpha, safe_step(norm(change_) / work.mu()));
      work.move(affine_, alpha);
      work.factorize();
      work.solve(corrector_, change_);
      if (const StepReport report = take_full_step(work, corrector_, 0, alpha * alpha); report.gave_up)
        return report;
    }

    // (3.5) with sigma = 1
    work.factorize();
    change_ = work.mu() - view(work.products());
    work.solve(corrector_, change_);
    return {0, {alpha, alpha}, take_full_step(work, corrector_, 1).gave_up};
  }

 private:
  // The lesser of (5.10b) and (5.10c), where `size` is ||Px Ps e|| / mu.
  double safe_step(double size) const {
    // (5.10d), with the norm outside the root
    const double phi_2 = std::sqrt(std::sqrt(8) * (beta_ - theta_) * (1 - beta_)) / size;
    const double alpha_2 = 2 / (1 + std::sqrt(1 + 4 / phi_2));
    // (5.9)
    const double beta_0 = std::sqrt(8) * theta_ * (1 - beta_) - beta_ * beta_;
    const double beta_1 = 2 * beta_ * size;
    const double alpha_3 =
        (beta_ * beta_ + std::sqrt(repeatable::pow(beta_, 4) + 4 * beta_0 * beta_1)) / (2 * beta_1);
    return std::min(alpha_2, alpha_3);
  }

  // (5.14), for solutions with ||x|| <= rho ||x_0|| and ||s|| <= rho ||s_0||.
  bool rules_out_solutions(const Workspace& work) const {
    constexpr double kLeastFall = 1e-9;  // At the start both sides are equal, and rounding would decide.
    const double reach = 2 * rho_ * norm(start_.x()) * norm(start_.z());
    return dot(start_.x(), work.point().z()) + dot(start_.z(), work.point().x()) >
           work.pairs() * (work.mu() + mu_0_) + std::max(1 - work.mu() / mu_0_, kLeastFall) * reach;
  }

  double theta_, beta_, rho_;
  double mu_0_ = 0;
  Direction start_, affine_, corrector_;
  PairArray change_;
};

}  // namespace

MethodInfo potra() {
  return {"potra",
          "Potra's infeasible predictor-corrector; three factorizations an iteration",
          {real_parameter("theta", 0.25, 0.01, 0.9, "the radius of the inner neighbourhood"),
           real_parameter("beta", 0.5, 0.01, 0.9, "the radius of the outer neighbourhood"),
           real_parameter("rho", 1e10, 1, 1e30,
                          "the infeasibility test looks this many times as far as the start")},
          create_method<Potra>};
}

}  // namespace ipmbench::methods
