#pragma once

#include "ipmbench/solvers/finishing/verifier.hpp"
#include "ipmbench/solvers/newton/newton_system.hpp"

namespace ipmbench {

/// Maps a point or a ray of the standard form to the user's model.
using Restore = std::function<PrimalDual(const PrimalDual&, Meaning)>;

/// Turns an iterate of the standard form into an answer, and submits it. A method stops with residuals near
/// its tolerance, and those prove little: under large multipliers they can hide any error in the objective.
/// So a point is projected onto the faces that it suggests, after Mehrotra and Ye's finite termination, and a
/// ray onto the constraints that it nearly satisfies, until the residuals are those of rounding. Either may
/// replace the factor. A method that has made none is spared it, as long as conjugate gradients will do.
class Finisher {
 public:
  /// Keeps references to its arguments. It may move the form's b and c by the rounding of the data.
  Finisher(StandardForm& form, KktSystem& kkt, Ledger& ledger, Verifier& verifier, const Restore& restore)
      : form_(form), shared_(kkt), kkt_(&kkt), ledger_(ledger), verifier_(verifier), restore_(restore) {}

  /// The iterate as it is, through postsolve.
  PrimalDual unfinished(const Iterate& iterate) const;
  /// Whether the checker confirms an optimum near the iterate.
  bool confirms_optimum(const Iterate& iterate);
  /// Submits an iterate that is no answer, so that a failure may report it.
  void report(const Iterate& iterate);
  /// Whether an iterate's x, or its y, gives a ray that the checker takes for a proof. With a `remainder`,
  /// the share of the iterate that is no part of the ray, a second try gets a factor of its own.
  bool confirms_ray(Side side, ConstSpan entries, std::optional<double> remainder);
  /// Whether the residual of the start's least-squares point gives one; Theta must still be the identity. A
  /// dependent row's pivot is dropped, so no iteration would notice that its side contradicts the others.
  bool dependent_rows_contradict(ConstSpan x);
  /// The same for a run that had no such start.
  bool dependent_rows_contradict();

 private:
  bool succeeds_with_some_system(const std::function<bool()>& finish);
  bool finish_point(const Iterate& iterate);
  bool finish_ray(Side side, ConstSpan entries, std::optional<double> remainder);
  RayVerdict submit(Side side, Vector& ray);
  Vector residual_of(ConstSpan x, double share_of_b = 1) const;
  void project(Side side, Vector& ray, bool onto_equations = false);
  void factor_for_support(Side side, Vector& ray, double least_share);
  RayVerdict balance_if_rounding(Side side, Vector ray);
  void move_data(Side side, ConstSpan change);

  StandardForm& form_;
  KktSystem& shared_;
  std::optional<KktSystem> factorless_;
  KktSystem* kkt_;  ///< One of those two.
  bool factor_is_refused_ = false;
  Ledger& ledger_;
  Verifier& verifier_;
  const Restore& restore_;
};

}  // namespace ipmbench
