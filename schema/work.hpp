#pragma once

#include "ipmbench/schema/field.hpp"

namespace ipmbench {

/// Counted by the shared layer, over every attempt.
template <template <class> class Known>
struct WorkCounts {
  Known<int> factorizations{};
  Known<int> solves{};  ///< Right-hand sides, refinement apart.
  Known<int> refinement_solves{};
  Known<int> start_factorizations{}, start_solves{};  ///< The part of those spent on starting points.
  Known<int> krylov_iterations{};  ///< Of an iterative backend, in the solves and their refinement.
  /// Spent on finishing an answer, after the method has stopped. No count above includes these.
  Known<int> finishing_factorizations{}, finishing_solves{};
  /// Of all factorizations, solves and products with A, finishing's too. docs/linear-algebra.md has the rule.
  Known<double> flops{};
};
using Work = WorkCounts<Always>;

/// Without the work of the starts.
inline double solves_per_factorization(const Work& work) {
  const int own = work.factorizations - work.start_factorizations;
  return own > 0 ? static_cast<double>(work.solves - work.start_solves) / own : 0;
}

/// A stored trace has them by position, so a new one goes last.
void for_each_work_field(auto visit, auto&... self) {
  visit({"factorizations"}, self.factorizations...);
  visit({"solves"}, self.solves...);
  visit({"refinement_solves"}, self.refinement_solves...);
  visit({"start_factorizations"}, self.start_factorizations...);
  visit({"start_solves"}, self.start_solves...);
  visit({"krylov_iterations"}, self.krylov_iterations...);
  visit({"finishing_factorizations"}, self.finishing_factorizations...);
  visit({"finishing_solves"}, self.finishing_solves...);
  visit({"flops"}, self.flops...);
}

}  // namespace ipmbench
