#pragma once

#include <random>
#include <vector>

#include "ipmbench/instances/model.hpp"

namespace ipmbench {

/// Seeded, and the same with every standard library.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  double real(double low, double high) { return low + (high - low) * between(0, 1 << 20) / (1 << 20); }
  bool chance(double probability) { return real(0, 1) < probability; }
  /// A whole number, so that the sums in a construction are exact.
  double coefficient() { return between(1, 5) * (chance(0.5) ? 1 : -1); }

 private:
  std::mt19937 engine_;
};

struct LpShape {
  int rows = 12, columns = 20;
  double density = 0.3;
  double degeneracy = 0;   ///< The share of active bounds whose multiplier is zero.
  int dependent_rows = 0;  ///< Sums of two other rows; they count in `rows`.
};

/// A model with rows and columns of every kind, built around an optimal primal and dual solution.
struct KnownLp {
  Model model;
  std::vector<double> values, duals;
  double objective = 0;
};

KnownLp random_lp(unsigned seed, const LpShape& shape = {});
/// With one more row, which asks for an objective better than the optimum.
Model random_infeasible_lp(unsigned seed, const LpShape& shape = {});
/// With three more columns, whose sum changes no row and lowers the cost.
Model random_unbounded_lp(unsigned seed, const LpShape& shape = {});

/// The same problem, shuffled and renamed, with rows and columns scaled by up to 100 either way.
Model disguised(const Model& model, unsigned seed);

/// min c'x, Ax = b, x >= 0 with a bounded region, in which x = e is feasible.
Model bounded_standard_lp(unsigned seed, int rows, int columns);

}  // namespace ipmbench
