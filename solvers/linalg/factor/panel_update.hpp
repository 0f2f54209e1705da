#pragma once

#include "ipmbench/solvers/linalg/vector.hpp"

// The dense kernel that does nearly all the arithmetic of a large factorization.
namespace ipmbench {

/// Factored columns of a panel, with their pivots.
struct UpdateSource {
  const double* values;
  int stride, width, height;
  const double* pivots;
};

/// Row i of the source is row `place[i]` of the target, and also its column `place[i]` where it has one.
struct UpdateTarget {
  double* values;
  int stride;
  const int* place;
};

/// Subtracts from a panel what the factored columns of an earlier one contribute. That is a dense product
/// with scattered results, so it packs its operands and works on tiles that fit the registers.
class PanelUpdater {
 public:
  explicit PanelUpdater(int widest_panel);

  /// target -= L[begin:, :] D L[begin:end, :]'. It may also change entries above the target's diagonal.
  void subtract(const UpdateSource& source, int begin, int end, const UpdateTarget& target);

 private:
  Vector right_;  ///< D L[begin:end, :]', in groups of a tile's columns.
  Vector strip_;  ///< A tile's rows of L, made contiguous.
};

}  // namespace ipmbench
