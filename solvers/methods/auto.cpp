// The default: whatever is fastest here, and the embedding when that fails.
#include <algorithm>

#include "ipmbench/solvers/core/arrays.hpp"
#include "ipmbench/solvers/core/repeatable.hpp"
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/centrality_correctors.hpp"
#include "ipmbench/solvers/methods/parts/predictor_corrector.hpp"
#include "ipmbench/solvers/methods/parts/recentring_step.hpp"

namespace ipmbench::methods {
namespace {

// Gondzio's method on the embedding, which converges to a ray where there is no optimum.
class Embedded final : public Method {
 public:
  MethodSetup setup() const override {
    return MethodSetup{Formulation::embedding, Start::mehrotra}.movable();
  }
  void begin(Workspace& work) override { mehrotra_.begin(work); }

  StepReport step(Workspace& work) override {
    work.factorize();
    constexpr int kLeastCorrectors = 2;  // The problems that come here are the badly centred ones.
    const double sigma =
        solve_with_correctors(work, mehrotra_, std::max(kLeastCorrectors, affordable_correctors(work)));
    return take_step(work, mehrotra_.direction, sigma, mehrotra_steps(work, mehrotra_.direction));
  }

 private:
  PredictorCorrector mehrotra_;
};

class Automatic final : public Method {
 public:
  MethodSetup setup() const override {
    constexpr int kLimit = 200;  // A run this long is better handed to the fallback.
    return MethodSetup{Formulation::direct, Start::mehrotra, kLimit}.movable();
  }
  void begin(Workspace& work) override {
    step_.begin(work);
    least_mu_ = work.mu();
    // Tuned for time: past these a round costs more than the factorizations that it saves.
    constexpr double kBaseRounds = 0.6, kRoundsPerDoubling = 0.7;
    const double rounds = kBaseRounds + kRoundsPerDoubling * repeatable::log2(1 + work.factor_cost());
    effort_ = {.rounds = static_cast<int>(rounds), .enough = 0.8, .first_reach = 0.4};
  }
  StepReport step(Workspace& work) override {
    // From a start far smaller than the solution the steps stay short, and mu rises.
    constexpr double kShortStep = 0.15;
    constexpr int kShortStepsToEnlarge = 3, kMostShortSteps = 10, kMostEnlargements = 8;
    StepReport report = step_.take(work, effort_);
    short_steps_ = std::max(report.steps.primal, report.steps.dual) < kShortStep ? short_steps_ + 1 : 0;
    least_mu_ = std::min(least_mu_, work.mu());
    // The embedding rescales itself.
    report.backed_off = short_steps_ >= kShortStepsToEnlarge && work.mu() > least_mu_ &&
                        enlargements_ < kMostEnlargements && !work.iterate().embedded;
    if (report.backed_off) enlarge(work);
    if (short_steps_ == kMostShortSteps) report.gave_up = "the steps stay short";
    return report;
  }

 private:
  // Mehrotra's shifts again, and far larger: too large a point costs a few long steps, too small a one many
  // short steps. The free columns and y stay.
  void enlarge(Workspace& work) {
    constexpr double kShiftOverMean = 1e4;
    Point enlarged = work.point();
    for (const Span side : {enlarged.x(), enlarged.z()})
      view(side) += kShiftOverMean * sum(side) / work.pairs();
    work.jump(enlarged);
    work.count_safeguard("enlarged_iterate");
    least_mu_ = work.mu();
    short_steps_ = 0;
    ++enlargements_;
  }

  double least_mu_ = 0;
  int short_steps_ = 0, enlargements_ = 0;
  Effort effort_;
  RecentringStep step_;
};

}  // namespace

MethodInfo automatic() {
  return {"auto",
          "The fastest method here, with the embedding and then `extended` as fallbacks",
          {},
          [](const Parameters& /*none*/) { return std::make_unique<Automatic>(); }};
}

MethodInfo embedded_fallback() {
  return {"", "", {}, [](const Parameters& /*none*/) { return std::make_unique<Embedded>(); }};
}

}  // namespace ipmbench::methods
