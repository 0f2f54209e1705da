#pragma once

#include "ipmbench/solvers/presolve/working_model.hpp"

// Modellers write large numbers for "no limit" and for "forbidden". Taken at their word they swamp the other
// data, so the first attempt takes them as they were meant. A function that edits says whether it did.
namespace ipmbench {

/// The least of the bounds that a fifth of the columns have far beyond all other bounds and sides, as in a
/// metabolic model; infinite if there are none.
double least_placeholder_bound(const Model& model);
/// Drops every bound and side of this magnitude or more.
bool drop_bounds_from(WorkingModel& model, double far);
/// Holds a column at the bound that its cost favours, if the smallest costs vanish in a sum with that one.
bool fix_forbidden_columns(WorkingModel& model);
/// Drops every bound and side of 1e9 or more that is far beside the values that the model demands.
bool relax_far_bounds(WorkingModel& model);
/// Frees the columns whose bounds lie beyond 1e6 on both sides.
bool free_wide_columns(WorkingModel& model);

}  // namespace ipmbench
