// Infeasible central-path following in (theta, mu), where the residuals are theta times the start's
// (Todd, section 2.1). The schedule is the path that (theta, mu) takes.
#include <algorithm>
#include <cmath>
#include <utility>

#include "ipmbench/solvers/core/arrays.hpp"
#include "ipmbench/solvers/core/curve.hpp"
#include "ipmbench/solvers/core/repeatable.hpp"
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/example_geodesic.hpp"
#include "ipmbench/solvers/methods/parts/short_steps.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench::methods {
namespace {

// A full step would take these shares off theta and mu.
struct Mix {
  double theta, mu;
};

class ToddHomotopy final : public Method {
 public:
  explicit ToddHomotopy(const Parameters& parameters)
      : schedule_(parameters.choice("schedule")),
        short_steps_(parameters.choice("step") == "short"),
        neighbourhood_{Neighbourhood::Kind::n2, parameters.real("radius")},
        largest_lead_(repeatable::log(parameters.real("lead"))) {}

  MethodSetup setup() const override {
    const MethodSetup setup = MethodSetup{Formulation::direct, Start::centred, kPathFollowingLimit}.pinned(
        "it lowers theta and mu apart, and the embedding ties them");
    return short_steps_ ? with_short_steps(setup) : setup;
  }

  void begin(Workspace& work) override {
    centring_ = by_theta_ = by_mu_ = direction_ = work.new_direction();
    change_ = zero_ = minus_mu_ = work.new_change();
    mu_ = work.mu();
  }

  StepReport step(Workspace& work) override {
    // Newton's step to the present parameters, and the tangents (3.12) for lowering each of them.
    work.factorize();
    change_ = mu_ - view(work.products());
    minus_mu_ = -mu_;
    work.solve({{centring_, change_}, {by_theta_, zero_, 1}, {by_mu_, minus_mu_}});

    const Mix mix = limit_lead(work, choose_mix(work));
    Direction& tangent = by_theta_;
    tangent.assign(by_theta_, mix.theta);
    tangent.add(by_mu_, mix.mu);
    constexpr double kLargestShare =
        0.5;  // A parameter that hardly moves the iterate must still stay positive.
    const double short_share =
        std::min(kLargestShare, kShortLength / std::sqrt(local_product(work, tangent, tangent)));

    // The step is centring + (1 - sigma) tangent.
    centring_.add(tangent, 1);
    tangent.assign(tangent, -1);
    const Curve line{work.point(), {&centring_, &tangent, nullptr}, mu_, (1 - mix.mu) * mu_};
    const std::optional<double> sigma =
        short_steps_ ? 1 - short_share : neighbourhood_.smallest_sigma(line, 1);
    if (!sigma) return {.steps = {}, .gave_up = "no step stays in the neighbourhood"};
    line.evaluate(direction_, *sigma);
    if (mix.theta != mix.mu)
      lead_ += repeatable::log1p(-(1 - *sigma) * mix.mu) - repeatable::log1p(-(1 - *sigma) * mix.theta);
    const double mu_before = std::exchange(mu_, line.centre(1, *sigma));
    return take_full_step(work, direction_, mu_ / mu_before);
  }

 private:
  Mix choose_mix(const Workspace& work) const {
    // How far each parameter still has to fall, in logarithms.
    const Iterate& now = work.iterate();
    const double upper = -least_of(-view(now.upper_residual).abs() / (1.0 + view(now.form.u)), 0);
    const double infeasibility = std::max(
        {now.row_residual_norm / (1 + now.b_norm), upper, now.dual_residual_norm / (1 + now.c_norm)});
    const double theta_left = repeatable::log(infeasibility / work.tolerance);
    const double gap = work.pairs() * mu_ / (1 + std::abs(now.primal_objective + now.form.constant));
    const double mu_left =
        repeatable::log(2 * gap / work.tolerance);  // Half the tolerance is left to the residuals.
    if (schedule_ == "linear" || (theta_left <= 0 && mu_left <= 0)) return {1, 1};
    if (theta_left <= 0) return {0, 1};
    if (mu_left <= 0 || schedule_ == "feasibility-first") return {1, 0};
    if (schedule_ == "optimality-first") return {0, 1};
    if (schedule_ == "feasibility-slower") return {0.5, 1};

    // Steepest descent, in the local norm, of the distance left in (log theta, log mu).
    const double cross = local_product(work, by_theta_, by_mu_);
    const double theta = std::max(0.0, local_product(work, by_mu_, by_mu_) * theta_left - cross * mu_left);
    const double mu = std::max(0.0, local_product(work, by_theta_, by_theta_) * mu_left - cross * theta_left);
    const double larger = std::max(theta, mu);
    return larger > 0 ? Mix{theta / larger, mu / larger} : Mix{1, 1};
  }

  // Without an interior, x or z grows without bound as theta falls ahead of mu. With mu far ahead, the
  // iterate is too near the boundary to follow theta.
  Mix limit_lead(Workspace& work, Mix mix) const {
    if (std::abs(lead_) < largest_lead_ || lead_ * (mix.theta - mix.mu) <= 0) return mix;
    work.count_safeguard("lead_limited");
    return {1, 1};
  }

  std::string schedule_;
  bool short_steps_;
  Neighbourhood neighbourhood_;
  double largest_lead_;
  double mu_ = 0;
  double lead_ = 0;  ///< The logarithm of how much further theta has fallen than mu.
  Direction centring_, by_theta_, by_mu_, direction_;
  PairArray change_, zero_, minus_mu_;
};

}  // namespace

MethodInfo todd_homotopy() {
  return {
      "todd-homotopy",
      "Infeasible path following, with a schedule for infeasibility and mu",
      {choice_parameter(
           "schedule",
           {"linear", "feasibility-first", "optimality-first", "metric", "feasibility-slower", "geodesic"},
           "the path in (theta, mu), or the geodesic of his Example 5.1"),
       choice_parameter("step", {"adaptive", "short"},
                        "as far as N2 allows, or Theorem 6.1's length of 0.04"),
       real_parameter("radius", 0.5, 0.01, 0.99, "of N2, for adaptive steps"),
       real_parameter("lead", 100, 1, 1e30, "the factor by which theta or mu may get ahead of the other")},
      [](const Parameters& given) {
        if (given.choice("schedule") != "geodesic") return create_method<ToddHomotopy>(given);
        if (given.choice("step") != "short") throw InputError("schedule=geodesic needs step=short");
        return example_geodesic();
      }};
}

}  // namespace ipmbench::methods
