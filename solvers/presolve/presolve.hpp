#pragma once

#include <vector>

#include "ipmbench/instances/model.hpp"
#include "ipmbench/schema/settings.hpp"
#include "ipmbench/solvers/presolve/postsolve.hpp"

namespace ipmbench {

enum class Finding { nothing, infeasible, dual_infeasible };

struct PresolveOptions {
  bool reduce = true;
  /// Leave out entries that are rounding noise, and the large numbers of placeholders.hpp, which would
  /// swamp the start and the shift to zero. The answer of the relaxed model stands if the checker confirms it
  /// on the original.
  bool relax_far_bounds = true;
  Reductions reductions = Reductions::full;
  bool may_dualize = false;  ///< The full reductions then work on the dual, where that looks easier.
};

/// A smaller minimization, and the way back from it. Presolve removes the rows and columns whose part in the
/// answer can be told without solving, which makes the factor smaller and gives the LP more of an interior.
struct Presolved {
  Model model;
  bool relaxed = false;              ///< Whether a far bound or an entry was left out.
  bool has_faint_remainder = false;  ///< As in WorkingModel.
  double placeholder = kInfinity;    ///< The least of the bounds for "no limit" that were left out.
  const Model* dual_of = nullptr;    ///< The original, if `model` was made from its dual.
  Finding finding = Finding::nothing;
  PrimalDual ray;  ///< With a finding, its ray in the original model.

  int original_rows = 0, original_columns = 0;  ///< Before the reductions, but after taking the dual.
  std::vector<int> rows, columns;               ///< The original number of each that is left.
  Postsolve postsolve;

  /// Maps a point or rays of `model` to the original, read as a minimization.
  PrimalDual restore(const PrimalDual& reduced, Meaning meaning) const;
  /// The reverse, for x and y of a point.
  PrimalDual reduce(PrimalDual point) const;
};

Presolved presolve(const Model& model, const PresolveOptions& options);

}  // namespace ipmbench
