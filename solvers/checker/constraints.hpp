#pragma once

#include <vector>

#include "ipmbench/solvers/checker/doubts.hpp"

namespace ipmbench::checking {

/// The primal or the dual constraints of a model, as unknowns with bounds in sums with sides. Those of a ray
/// have zero for every finite bound and side.
struct Constraints {
  const SparseMatrix& matrix;
  bool is_dual;  ///< The unknowns are then the matrix's rows, and the sums its columns.
  std::vector<double> lower, upper, lower_sides, upper_sides;

  static Constraints primal(const Model& model);
  /// On the duals of the model read as a minimization.
  static Constraints dual(const Model& model);
  /// The same at an optimum. A column with two bounds demands nothing, so idle ones count as absent.
  static Constraints dual_at(const Model& model, const AnswerVectors& answer);
  Constraints of_ray() &&;

  /// Calls visit(sum, unknown, entry) for the entries of the matrix, of which it may skip those of an unknown
  /// that is not wanted.
  template <class IsWanted, class Visit>
  void for_each_entry(IsWanted is_wanted, Visit visit) const {
    for (int j = 0; j < matrix.columns(); ++j) {
      if (!is_dual && !is_wanted(j)) continue;
      for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p)
        visit(is_dual ? j : matrix.index[p], is_dual ? matrix.index[p] : j, matrix.value[p]);
    }
  }
};

/// The entries of some constraints both ways: each sum, or each unknown, is a column.
class Lines {
 public:
  explicit Lines(const Constraints& constraints)
      : constraints_(constraints), transposed_(transpose(constraints.matrix)) {}

  const SparseMatrix& by_sum() const { return constraints_.is_dual ? constraints_.matrix : transposed_; }
  const SparseMatrix& by_unknown() const { return constraints_.is_dual ? transposed_ : constraints_.matrix; }

 private:
  const Constraints& constraints_;
  SparseMatrix transposed_;
};

}  // namespace ipmbench::checking
