#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "ipmbench/solvers/linalg/factor/factor_layout.hpp"
#include "ipmbench/solvers/linalg/factor/pivots.hpp"
#include "ipmbench/solvers/linalg/factor/schedule.hpp"

namespace ipmbench {

/// Factors the sparse columns of L, right-looking: a column this short is cheapest applied at once, through
/// places found beforehand. Two threads each update their own half of the tree, and the updates of the top
/// follow in the columns' order. So every entry receives its terms in the same order as on one thread.
class SparseColumns {
 public:
  /// Keeps a reference to the layout.
  SparseColumns(const FactorLayout& layout, const SolveSchedule& schedule, int threads);

  bool is_shared() const { return !halves_[0].empty() || !halves_[1].empty(); }
  void factorize(double* values, Pivots& pivots) const;

 private:
  /// The updates of the columns that the entries [begin, end) of a sparse column name.
  struct Part {
    int column;
    Offset first_pair;
    std::uint8_t begin, end;
    bool takes_pivot;
  };

  void share_out(const SolveSchedule& schedule);
  void apply(const std::vector<Part>& parts, double* values, Pivots& pivots) const;

  const FactorLayout& layout_;
  int threads_;
  std::vector<Offset> places_;
  std::array<std::vector<Part>, 2> halves_;  ///< Empty on one thread, like the next.
  std::vector<Part> top_;
};

}  // namespace ipmbench
