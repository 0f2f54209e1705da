#pragma once

#include "ipmbench/solvers/driver/job.hpp"
#include "ipmbench/solvers/prepare/presolve.hpp"
#include "ipmbench/solvers/prepare/standard_form.hpp"

namespace ipmbench {

/// Carries one attempt's points and rays from the standard form back through postsolve, to the Answers.
class Candidates {
 public:
  /// Keeps references to its arguments. If `dualized`, it is the dual of the user's model that was presolved.
  Candidates(const Job& job, bool dualized, const Presolved& presolved, const StandardForm& form)
      : job_(job), dualized_(dualized), presolved_(presolved), form_(form) {}

  bool offer_point(ConstSpan x, ConstSpan y, bool settled);
  /// Both clean the ray in place.
  RayVerdict offer_row_ray(Span y);
  RayVerdict offer_column_ray(Span x);
  RayVerdict offer_presolve_finding();

  /// What an ending of the presolved model means for the user's.
  Ending for_user(Ending ending) const;

 private:
  PrimalDual restore(ConstSpan x, ConstSpan y, Meaning meaning) const;
  RayVerdict offer_ray(PrimalDual ray, bool of_rows);

  const Job& job_;
  bool dualized_;
  const Presolved& presolved_;
  const StandardForm& form_;
};

}  // namespace ipmbench
