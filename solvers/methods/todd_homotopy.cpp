// Infeasible central-path following in (theta, mu), where the residuals are theta times the start's
// (Todd, section 2.1). The schedule is the path that (theta, mu) takes.
#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/driver/stopping.hpp"
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/curve.hpp"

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
        largest_lead_(std::log(parameters.real("lead"))) {}

  MethodSetup setup() const override {
    return MethodSetup{Formulation::direct, Start::centred, short_steps_ ? 1000000 : 2000}.pinned(
        "it lowers theta and mu apart, and the embedding ties them");
  }

  void begin(Workspace& work) override {
    centring_ = by_theta_ = by_mu_ = direction_ = work.new_direction();
    change_ = zero_ = minus_mu_ = work.new_change();
    mu_ = work.mu();
  }

  StepReport step(Workspace& work) override {
    // Newton's step to the present parameters, and the tangents (3.12) for lowering each of them.
    work.factorize();
    aim_at(change_, mu_, work);
    std::ranges::fill(minus_mu_, -mu_);
    work.solve({{centring_, change_}, {by_theta_, zero_, 1}, {by_mu_, minus_mu_}});

    const Mix mix = limit_lead(work, choose_mix(work));
    Point& tangent = by_theta_;
    tangent.assign(by_theta_, mix.theta);
    tangent.add(by_mu_, mix.mu);
    // Theorem 6.1
    constexpr double kShortLength = 0.04;
    const double short_share = std::min(0.5, kShortLength / std::sqrt(inner_product(work, tangent, tangent)));

    // The step is centring + (1 - sigma) tangent.
    centring_.add(tangent, 1);
    tangent.assign(tangent, -1);
    const Curve line{work.point(), {&centring_, &tangent, nullptr}, mu_, (1 - mix.mu) * mu_};
    const std::optional<double> sigma =
        short_steps_ ? 1 - short_share : neighbourhood_.smallest_sigma(line, 1);
    if (!sigma) return {.steps = {}, .gave_up = "no step stays in the neighbourhood"};
    line.evaluate(direction_, *sigma);
    if (mix.theta != mix.mu)
      lead_ += std::log1p(-(1 - *sigma) * mix.mu) - std::log1p(-(1 - *sigma) * mix.theta);
    const double mu_before = std::exchange(mu_, line.centre(1, *sigma));
    return take_full_step(work, direction_, mu_ / mu_before);
  }

 private:
  // (3.8); on the tangents it is the local norm (4.13) of the parameters.
  static double inner_product(const Workspace& work, const Point& a, const Point& b) {
    double sum = 0;
    for (int i = 0; i < work.pairs(); ++i) {
      const double ratio = work.point().z()[i] * work.inverse_x()[i];
      sum += a.x()[i] * b.x()[i] * ratio + a.z()[i] * b.z()[i] / ratio;
    }
    return sum / work.mu();
  }

  Mix choose_mix(const Workspace& work) const {
    // How far each parameter still has to fall, in logarithms.
    const Progress progress = measure_progress(work.iterate(), StoppingRule::gap);
    const double theta_left =
        std::log(std::max(progress.primal_residual, progress.dual_residual) / work.tolerance);
    const double mu_left =
        std::log(2 * work.pairs() * mu_ / (1 + std::abs(progress.primal_objective)) / work.tolerance);
    if (schedule_ == "linear" || (theta_left <= 0 && mu_left <= 0)) return {1, 1};
    if (theta_left <= 0) return {0, 1};
    if (mu_left <= 0 || schedule_ == "feasibility-first") return {1, 0};
    if (schedule_ == "optimality-first") return {0, 1};

    // Steepest descent, in the local norm, of the distance left in (log theta, log mu).
    const double cross = inner_product(work, by_theta_, by_mu_);
    const double theta = std::max(0.0, inner_product(work, by_mu_, by_mu_) * theta_left - cross * mu_left);
    const double mu = std::max(0.0, inner_product(work, by_theta_, by_theta_) * mu_left - cross * theta_left);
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
  Point centring_, by_theta_, by_mu_, direction_;
  Vector change_, zero_, minus_mu_;
};

}  // namespace

MethodInfo todd_homotopy() {
  return {
      "todd-homotopy",
      "Infeasible path following, with a schedule for infeasibility and mu",
      {choice_parameter("schedule", {"linear", "feasibility-first", "optimality-first", "metric"},
                        "the path in (theta, mu)"),
       choice_parameter("step", {"adaptive", "short"},
                        "as far as N2 allows, or Theorem 6.1's length of 0.04"),
       real_parameter("radius", 0.5, 0.01, 0.99, "of N2, for adaptive steps"),
       real_parameter("lead", 100, 1, 1e30, "the factor by which theta or mu may get ahead of the other")},
      create_method<ToddHomotopy>};
}

}  // namespace ipmbench::methods
