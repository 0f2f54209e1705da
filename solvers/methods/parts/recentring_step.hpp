#pragma once

#include "ipmbench/solvers/core/method.hpp"

namespace ipmbench::methods {

/// How much work a factorization is worth.
struct Effort {
  int rounds = 0;             ///< The most recentring solves.
  int setbacks = 0;           ///< Rounds without a longer step that are borne.
  double enough = 1;          ///< Steps this long end the rounds.
  double first_reach = 0.25;  ///< How much longer a step the first round tries for.
};

/// A second-order step with a low target for mu, made to fit by recentring directions. Unlike Gondzio's
/// correctors these are kept when they shorten the step a little, since the next round gains from the better
/// centring.
class RecentringStep {
 public:
  void begin(const Workspace& work);
  /// Factorizes, solves and moves.
  StepReport take(Workspace& work, Effort effort);

 private:
  void recentre(Workspace& work, double target, Effort effort);

  Point direction_, corrector_;
  Vector change_;
};

}  // namespace ipmbench::methods
