#pragma once

#include <functional>

#include "ipmbench/instances/shuffled_model.hpp"
#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/outcome.hpp"
#include "ipmbench/solvers/standard_form/primal_dual.hpp"

namespace ipmbench {

enum class PointKind {
  /// Confirmed only at a loose accuracy: under large multipliers, its residuals may hide any error in the
  /// objective.
  unfinished,
  finished,
  /// Finished, from an iterate far larger than the data. It is refused if it has only drifted along a ray.
  /// Any other point that is huge was made so by postsolve, whose steps are exact.
  outgrown
};

/// A point of the shuffled model, read as a minimization, in the user's own.
CheckedPoint checked_point(const ShuffledModel& models, PrimalDual point);

/// What a reader should know about a confirmed point.
std::string note_on(const PointCheck& check, bool data_imbalanced);

/// Makes a point of the user's model the answer's, with the checker's measures of it.
void store_point(std::vector<double> values, std::vector<double> duals, PointCheck check, Answer& answer);

/// Leaves the answer without a solution and without its measures.
void forget_point(Answer& answer);
/// Leaves only what belongs to the feasible point of an unbounded LP.
void forget_duals(Answer& answer);
/// Makes the answer's point a basic solution.
void store_basis(Basis basis, int pivots, Answer& answer);
void add_note(const std::string& note, Answer& answer);

/// The one way to the checker, for every attempt of a solve. It takes a point or a ray of the shuffled model,
/// read as a minimization, has it judged on the user's own model, and keeps it if it is confirmed.
/// Until then the answer holds the best point so far, so that a failure still reports how
/// near it came.
class Verifier {
 public:
  /// Keeps references to both.
  Verifier(const ShuffledModel& models, Answer& answer, double accuracy = kDefaultAccuracy)
      : models_(models), model_(models.original()), answer_(answer), accuracy_(accuracy) {}

  bool submit_point(PrimalDual point, PointKind kind);
  /// `restored` gives the ray in the shuffled model, with either x or y at zero. It is asked again whenever
  /// small `entries`, those of the ray where it was found, have been removed.
  RayVerdict submit_ray(std::span<double> entries, const std::function<PrimalDual()>& restored);

  /// Notes a sign that whatever answer comes may be false. The last one stands.
  void doubt(const char* reason) { answer_.doubt = reason; }

  double accuracy() const { return accuracy_; }
  /// The user's own.
  const Model& model() const { return model_; }
  const ShuffledModel& models() const { return models_; }
  /// After a proof: `infeasible`, or `unbounded` for an improving ray.
  Status proved() const { return proved_; }
  /// The largest of the best point's residuals and gap.
  double least_error() const { return least_error_; }
  /// Whether a ray has shown that the data, and not only our arithmetic, are out of balance.
  bool data_imbalanced() const { return data_imbalanced_; }
  /// Whether a point was refused only because the rounding of the data may move its objective.
  bool too_sensitive() const { return too_sensitive_; }

 private:
  RayVerdict judge_restored(PrimalDual ray);

  const ShuffledModel& models_;
  const Model& model_;
  Answer& answer_;
  double accuracy_;
  Status proved_ = Status::inaccurate;
  double least_error_ = kInfinity;
  bool data_imbalanced_ = false, too_sensitive_ = false;
};

}  // namespace ipmbench
