#pragma once

#include "ipmbench/solvers/driver/answers.hpp"
#include "ipmbench/solvers/newton/ledger.hpp"
#include "ipmbench/solvers/prepare/presolve.hpp"
#include "ipmbench/solvers/prepare/standard_form.hpp"

namespace ipmbench {

/// Carries one attempt's points and rays from the standard form back through postsolve, to the Answers.
class Candidates {
 public:
  /// Keeps references to its arguments.
  Candidates(const Presolved& presolved, const StandardForm& form, Answers& answers, Ledger& ledger)
      : presolved_(presolved), form_(form), answers_(answers), ledger_(ledger) {}

  bool offer_point(ConstSpan x, ConstSpan y, bool settled);
  /// Both clean the ray in place.
  RayVerdict offer_row_ray(Span y);
  RayVerdict offer_column_ray(Span x);

 private:
  PrimalDual restore(ConstSpan x, ConstSpan y, Meaning meaning) const;

  const Presolved& presolved_;
  const StandardForm& form_;
  Answers& answers_;
  Ledger& ledger_;
};

}  // namespace ipmbench
