#pragma once

#include <limits>
#include <string>
#include <vector>

#include "ipmbench/instances/sparse_matrix.hpp"

namespace ipmbench {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

enum class Sense { minimize, maximize };

/// Optimize cost'x + constant subject to row_lower <= matrix x <= row_upper and
/// column_lower <= x <= column_upper. An absent bound is -kInfinity or kInfinity.
struct Model {
  std::string name;
  Sense sense = Sense::minimize;
  double constant = 0;
  SparseMatrix matrix;
  std::vector<double> cost, column_lower, column_upper;
  std::vector<double> row_lower, row_upper;
  std::vector<std::string> row_names, column_names;  ///< One name each, or empty. Solvers ignore them.
  /// How many columns the file declared integer or binary. They are continuous here.
  int relaxed_integers = 0;

  int rows() const { return matrix.rows; }
  int columns() const { return matrix.columns(); }

  /// Leaves out `relaxed_integers`, which tells of the file and not of the linear program.
  bool operator==(const Model& other) const;
};

/// The factor that makes the objective one to be minimized.
inline double sense_sign(const Model& model) {
  return model.sense == Sense::maximize ? -1 : 1;
}

/// Throws InputError for sizes that disagree, an index out of range or repeated, a NaN, an infinite
/// coefficient, or a lower bound of +infinity or upper of -infinity. Crossed finite bounds are valid: such a
/// model is infeasible.
void validate(const Model& model);

}  // namespace ipmbench
