#pragma once

#include "ipmbench/instances/model.hpp"
#include "ipmbench/solvers/linalg/wide/wide.hpp"
#include "ipmbench/solvers/standard_form/scaling.hpp"

namespace ipmbench::extended {

/// Minimize c'v + constant subject to A v = b and the sides. The variables are the model's columns and row
/// activities, unless they are fixed; a free one is the sum of two, so that each has a side. Nothing is
/// presolved or shifted, so no digit of the model is lost.
struct BoxedForm {
  /// Keeps a reference to the model.
  explicit BoxedForm(const Model& original);

  /// sign * (v[variable] - bound) >= 0
  struct Side {
    int variable;
    double sign;
    Wide bound;
  };

  SparseMatrix by_columns, by_rows;
  WideVector b, c;
  double constant = 0;
  std::vector<Side> sides;

  int rows() const { return by_columns.rows; }
  int variables() const { return by_columns.columns(); }

  void add_cost(int variable, Wide amount);
  /// The same point, with one half of each free variable at zero.
  WideVector netted(WideVector v) const;
  /// In the model's units, of a point whose entries are `tau` times as large.
  std::vector<double> values(const WideVector& v, Wide tau) const;
  std::vector<double> duals(const WideVector& y, Wide tau) const;
  std::vector<double> direction(const WideVector& halves) const;

 private:
  const Model& model_;
  Scaling scaling_;
  std::vector<int> variable_of_column_;  ///< Negative for a fixed one.
  std::vector<int> negative_halves_;     ///< Each follows its positive half.
};

}  // namespace ipmbench::extended
