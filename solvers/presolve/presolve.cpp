#include "ipmbench/solvers/presolve/presolve.hpp"

#include "ipmbench/solvers/presolve/dual_model.hpp"
#include "ipmbench/solvers/presolve/placeholders.hpp"
#include "ipmbench/solvers/presolve/reducer.hpp"

namespace ipmbench {
namespace {

bool has_crossed_bounds(const std::vector<double>& lower, const std::vector<double>& upper) {
  for (std::size_t k = 0; k < lower.size(); ++k) {
    if (lower[k] > upper[k] || lower[k] == kInfinity || upper[k] == -kInfinity) return true;
  }
  return false;
}

// The standard form has no place for a row without bounds or a column without room, presolve or not.
void remove_what_has_no_interior(Reducer& reducer) {
  const WorkingModel& model = reducer.model;
  for (int column = 0; column < model.columns(); ++column) {
    const Interval bounds = reducer.column_bounds(column);
    if (model.has_column(column) && bounds.lower == bounds.upper) reducer.fix_column(column, bounds.lower);
  }
  for (int row = 0; row < model.rows(); ++row) {
    const Interval bounds = reducer.row_bounds(row);
    if (model.has_row(row) && bounds.lower == -kInfinity && bounds.upper == kInfinity) reducer.drop_row(row);
  }
}

// The reductions that look only at what has changed.
void propagate(Reducer& reducer) {
  // The limit keeps the time linear on a chain that gives up one link a pass.
  constexpr int kMostPasses = 100;
  for (int pass = 0, before = -1; pass < kMostPasses && before != reducer.removed; ++pass) {
    before = reducer.removed;
    reduce_rows(reducer);
    reduce_columns(reducer);
  }
}

// Runs sweeps over the whole matrix, and propagates after each. Returns how many rows and columns went.
int sweep_with(Reducer& reducer, std::initializer_list<void (*)(Reducer&)> sweeps) {
  const int before = reducer.removed;
  for (const auto sweep : sweeps) {
    if (reducer.stopped()) break;
    sweep(reducer);
    propagate(reducer);
  }
  return reducer.removed - before;
}

void remove_duplicates_and_dominated_columns(Reducer& reducer) {
  for (const auto sweep : {merge_duplicate_rows, merge_duplicate_columns, remove_dominated_columns}) {
    if (!reducer.stopped()) sweep(reducer);
  }
}

// Sweeps read the whole matrix, so here and below they are repeated only while they remove a fair share of
// it.
void reduce_basically(Reducer& reducer) {
  constexpr int kMostRounds = 4;
  propagate(reducer);
  const int worthwhile = (reducer.model.rows() + reducer.model.columns()) / 20;
  for (int round = 0; round < kMostRounds; ++round) {
    if (sweep_with(reducer, {remove_duplicates_and_dominated_columns}) <= worthwhile) break;
  }
}

void reduce_further(Reducer& reducer) {
  constexpr int kMostRounds = 8;
  sweep_with(reducer, {close_binding_rows, remove_implied_rows});
  for (int round = 0; round < kMostRounds; ++round) {
    const int left = reducer.model.rows() + reducer.model.columns() - reducer.removed;
    int gained = sweep_with(reducer, {aggregate_columns});
    if (round == 0) gained += sweep_with(reducer, {sparsify});
    gained += sweep_with(reducer, {remove_slack_columns});
    if (gained <= left / 50) break;
    if (gained > left / 10) {
      sweep_with(reducer, {merge_duplicate_rows, merge_duplicate_columns, remove_implied_rows});
    }
  }
  sweep_with(reducer, {remove_dependent_equations});
  // Bounds go last, since the reductions above draw on them. Without them, more columns dominate.
  if (!reducer.stopped() && drop_implied_bounds(reducer)) sweep_with(reducer, {merge_duplicate_columns});
  sweep_with(reducer, {fix_columns_by_implied_duals});
}

void reduce(Reducer& reducer, Reductions reductions) {
  reduce_basically(reducer);
  if (reductions == Reductions::full) reduce_further(reducer);
}

Presolved presolve_as_given(const Model& model, const PresolveOptions& options) {
  Reducer reducer{.model = WorkingModel(model)};
  Presolved result;
  result.original_rows = model.rows();
  result.original_columns = model.columns();
  if (has_crossed_bounds(model.column_lower, model.column_upper) ||
      has_crossed_bounds(model.row_lower, model.row_upper)) {
    reducer.report_infeasible({});
  } else {
    if (options.relax_far_bounds) {
      result.relaxed = options.reduce && reducer.model.remove_noise();
      // The reductions would derive further bounds from these.
      result.placeholder = least_placeholder_bound(model);
      if (std::isfinite(result.placeholder))
        result.relaxed |= drop_bounds_from(reducer.model, result.placeholder);
      result.relaxed |= fix_forbidden_columns(reducer.model);
    }
    if (options.reduce) reduce(reducer, options.reductions);
    if (options.relax_far_bounds && !reducer.stopped() && relax_far_bounds(reducer.model)) {
      result.relaxed = true;
      reducer.model.mark_all();
      if (options.reduce) reduce(reducer, options.reductions);
    }
    if (options.relax_far_bounds && !reducer.stopped()) result.relaxed |= free_wide_columns(reducer.model);
    if (!reducer.stopped()) remove_what_has_no_interior(reducer);
  }

  result.finding = reducer.finding;
  result.has_faint_remainder = reducer.model.has_faint_remainder;
  result.postsolve = std::move(reducer.postsolve);
  if (reducer.stopped()) {
    result.ray = std::move(reducer.ray);
    result.postsolve.undo(result.ray, Meaning::ray);
  } else {
    result.model = reducer.model.extract(result.rows, result.columns);
  }
  return result;
}

}  // namespace

Presolved presolve(const Model& model, const PresolveOptions& options) {
  // In the dual, placeholders for no limit would be costs, and could not be told from real ones.
  const bool dualizes = options.may_dualize && options.reduce && options.reductions == Reductions::full &&
                        dual_is_easier(model) &&
                        !(options.relax_far_bounds && std::isfinite(least_placeholder_bound(model)));
  Presolved result =
      dualizes ? presolve_as_given(dual_model(model), options) : presolve_as_given(model, options);
  result.postsolve.shrink();
  if (!dualizes) return result;
  result.dual_of = &model;
  if (result.finding != Finding::nothing) result.ray = from_dual(model, result.ray, Meaning::ray);
  return result;
}

PrimalDual Presolved::restore(const PrimalDual& reduced, Meaning meaning) const {
  PrimalDual full = PrimalDual::zero(original_rows, original_columns);
  for (std::size_t i = 0; i < rows.size(); ++i) full.y[rows[i]] = reduced.y[i];
  for (std::size_t j = 0; j < columns.size(); ++j) {
    full.x[columns[j]] = reduced.x[j];
    full.z[columns[j]] = reduced.z[j];
  }
  postsolve.undo(full, meaning);
  if (dual_of != nullptr) return from_dual(*dual_of, full, meaning);
  return full;
}

PrimalDual Presolved::reduce(PrimalDual point) const {
  if (dual_of != nullptr) point = to_dual(*dual_of, point);
  postsolve.redo(point);
  PrimalDual reduced;
  for (const int row : rows) reduced.y.push_back(point.y[row]);
  for (const int column : columns) reduced.x.push_back(point.x[column]);
  return reduced;
}

}  // namespace ipmbench
