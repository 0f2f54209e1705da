#pragma once

#include <vector>

#include "ipmbench/instances/sparse_matrix.hpp"
#include "ipmbench/solvers/linalg/factor/factor_layout.hpp"
#include "ipmbench/solvers/linalg/vector.hpp"

namespace ipmbench {

/// A longer column has too many pairs for each to have its place stored.
inline constexpr int kLongestTabledColumn = 24;

/// Adds theta_j a_j a_j' to the factor's storage for the long columns. It forms a band of neighbouring
/// columns of L at a time, dense and interleaved, so that one vector operation serves the whole band.
class LongProducts {
 public:
  /// Keeps references to both. The columns' rows are columns of L, ascending.
  LongProducts(const SparseMatrix& columns, const FactorLayout& layout, int threads);

  void add_to(double* factor, ConstSpan theta);

 private:
  struct Band {
    int panel, first, width;
  };
  /// The entries of a column from its first in a band, up to its end.
  struct Tail {
    int column, begin, end;
  };

  void add_band(int band, double* factor, ConstSpan theta, Vector& sums) const;

  const SparseMatrix& columns_;
  const FactorLayout& layout_;
  std::vector<Band> bands_;
  std::vector<int> tail_start_;  ///< By band.
  std::vector<Tail> tails_;
  std::vector<Vector> sums_;  ///< By thread: a band, by row. All zero between bands.
};

}  // namespace ipmbench
