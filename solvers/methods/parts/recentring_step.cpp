#include "ipmbench/solvers/methods/parts/recentring_step.hpp"

#include <algorithm>

#include "ipmbench/solvers/core/arrays.hpp"
#include "ipmbench/solvers/core/repeatable.hpp"
#include "ipmbench/solvers/methods/parts/centrality_correctors.hpp"
#include "ipmbench/solvers/methods/parts/predictor_corrector.hpp"

namespace ipmbench::methods {

void RecentringStep::begin(const Workspace& work) {
  direction_ = corrector_ = work.new_direction();
  change_ = work.new_change();
}

StepReport RecentringStep::take(Workspace& work, Effort effort) {
  work.factorize();
  // Mehrotra's sigma is the cube of the predictor's share of mu; recentring can afford less.
  constexpr double kSigmaFactor = 0.3;
  const double sigma = kSigmaFactor * repeatable::pow(predict(work, corrector_, change_), 4);
  const auto [dx, dz] = pairs_of(corrector_);
  view(change_) = sigma * work.mu() - view(work.products()) - dx * dz;  // Saxena's (5.16)
  // Residuals that fall faster than mu drive x or z to infinity where there is no interior.
  work.solve(direction_, change_, 1 - sigma);

  recentre(work, sigma * work.mu(), effort);
  return take_step(work, direction_, sigma, mehrotra_steps(work, direction_));
}

void RecentringStep::recentre(Workspace& work, double target, Effort effort) {
  // All tuned on Netlib.
  constexpr double kLowShare = 0.3;  // The box is tighter below than Gondzio's, since small products block.
  constexpr double kHighShare = 10;
  constexpr double kLeastWeight = 0.1;   // Less of a corrector would not pay for its solve.
  constexpr double kBearableLoss = 0.9;  // Of a step; the next round wins it back.
  constexpr double kLeastGain = 1.001;   // Less counts as a setback.
  if (effort.rounds == 0) return;

  StepLengths steps = equal_on_embedding(work, damped_steps(work, direction_));
  double reach = effort.first_reach;
  for (int round = 0; round < effort.rounds && std::min(steps.primal, steps.dual) < effort.enough; ++round) {
    aim_at_box(change_, work, direction_, ambitious(steps, reach), kLowShare * target, kHighShare * target);
    work.solve(corrector_, change_);
    const Weighted best = best_weights(work, direction_, corrector_, kLeastWeight, work.iterate().embedded);
    const bool primal = best.steps.primal >= kBearableLoss * steps.primal;
    const bool dual = best.steps.dual >= kBearableLoss * steps.dual;
    direction_.add(corrector_, primal ? best.weights.primal : 0, dual ? best.weights.dual : 0);
    const StepLengths next = {primal ? best.steps.primal : steps.primal, dual ? best.steps.dual : steps.dual};
    if (next.primal * next.dual <= kLeastGain * steps.primal * steps.dual) {
      if (effort.setbacks-- == 0) return;
      reach /= 2;
    }
    steps = next;
  }
}

}  // namespace ipmbench::methods
