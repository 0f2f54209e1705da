#pragma once

// Apart from arrays.hpp, since Eigen's sparse module takes a while to compile.

#include <Eigen/SparseCore>

#include "ipmbench/solvers/core/arrays.hpp"

namespace ipmbench {

/// A of the scaled standard form, without a copy: `A * now.columns.matrix()`. It is read by rows, whose
/// entries are sorted as Eigen expects.
inline Eigen::Map<const Eigen::SparseMatrix<double, Eigen::RowMajor>> matrix_view(const Workspace& work) {
  const StandardForm& form = work.iterate().form;
  const SparseMatrix& rows = form.by_rows;
  return {form.rows(),       form.columns(),    rows.nonzeros(),
          rows.start.data(), rows.index.data(), rows.value.data()};
}

}  // namespace ipmbench
