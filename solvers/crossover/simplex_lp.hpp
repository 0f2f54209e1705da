#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "ipmbench/instances/sparse_matrix.hpp"

namespace ipmbench {

/// A superbasic variable is outside the basis, yet held at no bound.
enum class Place : std::uint8_t { basic, lower, upper, superbasic };

/// A column, or the activity of a row. Its multiplier is the reduced cost or the row's dual.
struct Variable {
  double lower = 0, upper = 0, cost = 0;
  double value = 0, multiplier = 0;
  Place place = Place::superbasic;

  bool is_fixed() const { return lower == upper; }
  bool is_free() const;
  bool is_nearer_lower() const { return value - lower <= upper - value; }
  /// To the nearer bound.
  double distance() const;
  /// Makes it nonbasic at the nearer bound. A free one goes to zero, and is superbasic.
  void move_to_bound();
  /// Makes it basic if its stand-in in a smaller LP is, and otherwise moves it to a bound of its own.
  void follow(const Variable& stand_in);
};

/// An LP as a simplex code sees it, with a point: minimize cost'x subject to A x - r = 0 and to the bounds of
/// x and r. The variables are the columns x and then the activities r.
struct SimplexLp {
  SparseMatrix matrix;
  std::vector<Variable> variables;

  int rows() const { return matrix.rows; }
  int columns() const { return matrix.columns(); }
  int size() const { return columns() + rows(); }
  Variable& row(int i) { return variables[columns() + i]; }
  const Variable& row(int i) const { return variables[columns() + i]; }

  /// Calls visit(row, entry) along that variable's column of [A, -I].
  template <class Visit>
  void for_each_entry(int variable, Visit visit) const {
    if (variable >= columns()) {
      visit(variable - columns(), -1.0);
      return;
    }
    for (int p = matrix.start[variable]; p < matrix.start[variable + 1]; ++p)
      visit(matrix.index[p], matrix.value[p]);
  }
};

/// A smaller LP, each of whose variables stands for one of a larger. Its columns are added before its rows.
struct SubLp : SimplexLp {
  std::vector<int> origins;

  /// Ends the column whose entries were pushed to the matrix.
  void add_column(int origin, const Variable& variable);
  void add_row(int origin, const Variable& variable);
};

/// Variables, each after a key to choose it by.
using Candidates = std::vector<std::pair<double, int>>;

/// Keeps at most `count` of them, those with the least keys, in no order.
void keep_least(int count, Candidates& candidates);

}  // namespace ipmbench
