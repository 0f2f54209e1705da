#include <array>

#include "ipmbench/solvers/presolve/reducer.hpp"

namespace ipmbench {
namespace {

// The range of a row over the columns' bounds, and the sizes of the terms that make each end.
struct Activity {
  Interval range{0, 0};
  double lower_size = 0, upper_size = 0;
  double smallest_entry = kInfinity;
};

Activity activity_of(const Reducer& reducer, int row) {
  Activity activity;
  reducer.model.for_row(row, [&](int column, double entry) {
    const Interval term = reducer.column_bounds(column).times(entry);
    activity.range.lower += term.lower;
    activity.range.upper += term.upper;
    activity.lower_size += std::abs(term.lower);
    activity.smallest_entry = std::min(activity.smallest_entry, std::abs(entry));
    activity.upper_size += std::abs(term.upper);
  });
  return activity;
}

void remove_singleton_row(Reducer& reducer, int row) {
  Coefficient only{};
  reducer.model.for_row(row, [&](int column, double entry) { only = {column, entry}; });
  const Tightened bounds(reducer.column_bounds(only.index), reducer.row_bounds(row).over(only.value));
  reducer.postsolve.record(SingletonRow{row, only.index, only.value, bounds.gave_lower, bounds.gave_upper});
  reducer.drop_row(row);
  reducer.model.set_column_bounds(only.index, bounds.interval.lower, bounds.interval.upper);
}

void remove_forcing_row(Reducer& reducer, int row, bool at_upper) {
  std::vector<Coefficient> fixed;
  reducer.model.for_row(row, [&](int column, double entry) {
    const Interval bounds = reducer.column_bounds(column);
    fixed.push_back({column, (entry > 0) == at_upper ? bounds.lower : bounds.upper});
  });
  reducer.postsolve.record(ForcingRow{row, at_upper, reducer.postsolve.save_row(reducer.model, row)});
  reducer.drop_row(row);
  for (const Coefficient& column : fixed) reducer.fix_column(column.index, column.value);
}

void remove_doubleton_equation(Reducer& reducer, int row) {
  WorkingModel& model = reducer.model;
  std::array<Coefficient, 2> pair{};
  int count = 0;
  model.for_row(row, [&](int column, double entry) { pair[count++] = {column, entry}; });
  auto [gone, kept] = pair;
  // The shorter column goes, unless dividing by its coefficient would magnify errors.
  if (model.column_length(gone.index) > model.column_length(kept.index)) std::swap(gone, kept);
  if (std::abs(kept.value) > kGrowth * std::abs(gone.value)) std::swap(gone, kept);

  // x[gone] = offset + slope * x[kept]
  const double rhs = model.row_lower[row];
  const double offset = rhs / gone.value;
  const double slope = -kept.value / gone.value;
  const Tightened bounds(reducer.column_bounds(kept.index),
                         reducer.column_bounds(gone.index).plus(-offset).over(slope));
  reducer.drop_row(row);
  reducer.postsolve.record(DoubletonEquation{row, gone.index, kept.index, gone.value, kept.value, rhs,
                                             model.cost[gone.index], bounds.gave_lower, bounds.gave_upper,
                                             reducer.postsolve.save_column(model, gone.index)});
  model.constant += model.cost[gone.index] * offset;
  model.add_cost(kept.index, model.cost[gone.index] * slope);
  model.for_column(gone.index,
                   [&](int other, double entry) { model.shift_row_bounds(other, -entry * offset); });
  model.merge_column(gone.index, slope, kept.index, model.row_precision[row]);
  model.set_column_bounds(kept.index, bounds.interval.lower, bounds.interval.upper);
  ++reducer.removed;
}

void reduce_row(Reducer& reducer, int row) {
  const Interval bounds = reducer.row_bounds(row);
  const Activity activity = activity_of(reducer, row);
  const double excess = activity.range.lower - bounds.upper;
  const double shortfall = bounds.lower - activity.range.upper;
  if (reducer.is_conflict(row, excess, activity.lower_size)) return reducer.report_infeasible({{row, -1}});
  if (reducer.is_conflict(row, shortfall, activity.upper_size)) return reducer.report_infeasible({{row, 1}});

  const int length = reducer.model.row_length(row);
  if (length == 0 || (activity.range.lower >= bounds.lower && activity.range.upper <= bounds.upper)) {
    return reducer.drop_row(row);
  }
  if (length == 1) return remove_singleton_row(reducer, row);
  const double leverage = std::max(1.0, 1 / activity.smallest_entry);
  if (is_negligible_room(-excess, activity.lower_size, leverage)) {
    return remove_forcing_row(reducer, row, true);
  }
  if (is_negligible_room(-shortfall, activity.upper_size, leverage)) {
    return remove_forcing_row(reducer, row, false);
  }
  if (length == 2 && bounds.lower == bounds.upper) remove_doubleton_equation(reducer, row);
}

}  // namespace

void reduce_rows(Reducer& reducer) {
  reducer.model.mark_rows_of_tightened_columns();
  for (int row = 0; row < reducer.model.rows() && !reducer.stopped(); ++row) {
    if (reducer.model.take_row_mark(row)) reduce_row(reducer, row);
  }
}

}  // namespace ipmbench
