#pragma once

#include "ipmbench/solvers/newton/ledger.hpp"
#include "ipmbench/solvers/prepare/presolve.hpp"
#include "ipmbench/solvers/prepare/standard_form.hpp"

namespace ipmbench {

/// Carries candidates back to the user's model and puts them to the checker. Each call returns whether
/// the checker agreed. A confirmed ray goes into the outcome, and so does every point.
class Answers {
 public:
  /// Keeps references to its arguments.
  Answers(const Model& model, const Presolved& presolved, const StandardForm& form, Ledger& ledger,
          Outcome& outcome)
      : model_(model), presolved_(presolved), form_(form), ledger_(ledger), outcome_(outcome) {}

  /// These three take vectors of the standard form.
  bool confirms_optimal(ConstSpan x, ConstSpan y, double tau);
  bool confirms_infeasible(ConstSpan y);
  bool confirms_improving_ray(ConstSpan x);

  bool confirms_presolve_finding();

 private:
  PrimalDual restore(ConstSpan x, ConstSpan y, Meaning meaning) const;
  bool confirms_row_ray(std::vector<double> ray);
  bool confirms_column_ray(std::vector<double> ray);

  const Model& model_;
  const Presolved& presolved_;
  const StandardForm& form_;
  Ledger& ledger_;
  Outcome& outcome_;
};

}  // namespace ipmbench
