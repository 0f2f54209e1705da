#pragma once

#include <vector>

#include "ipmbench/instances/model.hpp"
#include "ipmbench/schema/settings.hpp"
#include "ipmbench/solvers/linalg/vector.hpp"
#include "ipmbench/solvers/standard_form/primal_dual.hpp"

namespace ipmbench {

/// Minimize c'x + constant subject to A x = b, scaled. The columns are the free ones, then those with
/// x >= 0, then those with 0 <= x <= u.
struct StandardForm {
  SparseMatrix by_columns, by_rows;
  Vector b, c;
  Vector u;  ///< Of the bounded columns.
  int free_count = 0;
  double constant = 0;

  int rows() const { return by_columns.rows; }
  int columns() const { return by_columns.columns(); }
  int bounded_count() const { return static_cast<int>(u.size()); }
  int first_bounded() const { return columns() - bounded_count(); }
  double upper(int column) const {
    return column < first_bounded() ? kInfinity : u[column - first_bounded()];
  }

  /// The model's column is offset + scale * x; for the slack of a row, `column` is negative.
  struct Origin {
    int column;
    double scale, offset;
  };
  std::vector<Origin> origins;
  std::vector<double> row_scale;
};

/// `model` is a minimization without fixed columns or free rows.
StandardForm to_standard_form(const Model& model, bool scale, ScalingRule rule = ScalingRule::geometric);

/// Maps x and y of the standard form, as a point or as rays, back to the model that it came from.
PrimalDual to_model_space(const StandardForm& form, ConstSpan x, ConstSpan y, Meaning meaning);
/// The reverse, for a point, whose z it does not read. The slacks make their rows hold, and z is c - A'y.
PrimalDual to_standard_space(const StandardForm& form, const PrimalDual& point);

}  // namespace ipmbench
