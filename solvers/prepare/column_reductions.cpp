#include "ipmbench/solvers/prepare/reducer.hpp"

namespace ipmbench {
namespace {

// A costless column that may move without end satisfies all its rows.
void remove_with_its_rows(Reducer& reducer, int column) {
  WorkingModel& model = reducer.model;
  model.for_column(column, [&](int row, double entry) {
    reducer.postsolve.record(SlackRow{column, entry, model.row_lower[row], model.row_upper[row],
                                      reducer.postsolve.save_row(model, row)});
    reducer.drop_row(row);
  });
  reducer.fix_column(column, std::clamp(0.0, model.column_lower[column], model.column_upper[column]));
}

// Moves a column to its bound in a direction that neither a row nor the cost opposes.
bool push_to_bound(Reducer& reducer, int column) {
  const WorkingModel& model = reducer.model;
  const double cost = model.cost[column];
  bool may_fall = cost >= 0;
  bool may_rise = cost <= 0;
  model.for_column(column, [&](int row, double entry) {
    const Interval room = reducer.row_bounds(row).times(entry);
    may_fall &= room.lower == -kInfinity;
    may_rise &= room.upper == kInfinity;
  });
  if (!may_fall && !may_rise) return false;

  const double bound = may_fall ? model.column_lower[column] : model.column_upper[column];
  if (cost == 0 && (model.column_length(column) == 0 || std::isinf(bound))) {
    remove_with_its_rows(reducer, column);
  } else if (cost == 0 && (may_fall ? -bound : bound) >= kFarBound) {
    return false;  // Nothing asks for so large a value, and it would cost its rows their digits.
  } else if (std::isfinite(bound)) {
    reducer.fix_column(column, bound);
  } else {
    reducer.report_unbounded({{column, may_fall ? -1.0 : 1.0}});
  }
  return true;
}

void remove_if_free_singleton(Reducer& reducer, int row, Coefficient singleton, Interval others) {
  WorkingModel& model = reducer.model;
  const int column = singleton.index;
  // A free column's reduced cost is zero, which gives the row's dual and so the side that the row is at.
  const double dual = model.cost[column] / singleton.value;
  const Interval sides = reducer.row_bounds(row);
  const double rhs = dual > 0 || (dual == 0 && std::isfinite(sides.lower)) ? sides.lower : sides.upper;
  if (std::isinf(rhs) || (dual == 0 && sides.lower < sides.upper && std::abs(rhs) >= kFarBound)) return;
  const Interval implied = others.times(-1).plus(rhs).over(singleton.value);
  const Interval own = reducer.column_bounds(column);
  if (implied.lower < own.lower || implied.upper > own.upper) return;

  reducer.postsolve.record(FreeSingleton{row, column, singleton.value, rhs, model.cost[column],
                                         reducer.postsolve.save_row(model, row)});
  model.constant += dual * rhs;
  model.for_row(row, [&](int other, double entry) { model.add_cost(other, -dual * entry); });
  reducer.drop_row(row);
  model.remove_column(column);
  ++reducer.removed;
}

// Row by row, so that a long row with many singletons is summed once.
void remove_free_singleton(Reducer& reducer, int row) {
  const WorkingModel& model = reducer.model;
  BoundSum lowest;
  BoundSum highest;
  double largest_entry = 0;
  model.for_row(row, [&](int column, double entry) {
    const Interval term = reducer.column_bounds(column).times(entry);
    lowest.add(term.lower);
    highest.add(term.upper);
    largest_entry = std::max(largest_entry, std::abs(entry));
  });
  constexpr double kSmallestPivotShare = 1e-4;
  model.for_row(row, [&](int column, double entry) {
    if (model.column_length(column) != 1 || std::abs(entry) < kSmallestPivotShare * largest_entry) return;
    const Interval term = reducer.column_bounds(column).times(entry);
    remove_if_free_singleton(reducer, row, {column, entry},
                             {lowest.without(term.lower), highest.without(term.upper)});
  });
}

// Bounds on the duals: from each row's sides, and from the reduced costs of unbounded singleton columns.
std::vector<Interval> dual_bounds(const Reducer& reducer) {
  const WorkingModel& model = reducer.model;
  std::vector<Interval> duals(model.rows());
  for (int row = 0; row < model.rows(); ++row) {
    duals[row] = {model.row_upper[row] == kInfinity ? 0 : -kInfinity,
                  model.row_lower[row] == -kInfinity ? 0 : kInfinity};
  }
  for (int column = 0; column < model.columns(); ++column) {
    if (model.column_length(column) != 1) continue;
    const Interval product{model.column_lower[column] == -kInfinity ? model.cost[column] : -kInfinity,
                           model.column_upper[column] == kInfinity ? model.cost[column] : kInfinity};
    model.for_column(column, [&](int row, double entry) {
      duals[row] = Tightened(duals[row], product.over(entry)).interval;
    });
  }
  return duals;
}

}  // namespace

void reduce_columns(Reducer& reducer) {
  WorkingModel& model = reducer.model;
  std::vector<char> has_singleton(model.rows(), 0);
  for (int column = 0; column < model.columns() && !reducer.stopped(); ++column) {
    if (!model.take_column_mark(column)) continue;
    const Interval bounds = reducer.column_bounds(column);
    if (is_negligible_room(bounds.upper - bounds.lower, std::abs(bounds.lower))) {
      reducer.fix_column(column, bounds.lower);
    } else if (!push_to_bound(reducer, column) && model.column_length(column) == 1) {
      model.for_column(column, [&](int row, double /*entry*/) { has_singleton[row] = 1; });
    }
  }
  for (int row = 0; row < model.rows() && !reducer.stopped(); ++row) {
    if (has_singleton[row] != 0 && model.has_row(row)) remove_free_singleton(reducer, row);
  }
}

void remove_dominated_columns(Reducer& reducer) {
  const WorkingModel& model = reducer.model;
  const std::vector<Interval> duals = dual_bounds(reducer);
  for (int column = 0; column < model.columns(); ++column) {
    if (!model.has_column(column)) continue;
    Interval reduced_cost{model.cost[column], model.cost[column]};
    model.for_column(column, [&](int row, double entry) {
      const Interval term = duals[row].times(entry);
      reduced_cost = {reduced_cost.lower - term.upper, reduced_cost.upper - term.lower};
    });
    // The sign must be strict, or the singleton that set a bound would be removed on its own word.
    const double margin = 1e-8 * (1 + std::abs(model.cost[column]));
    const Interval bounds = reducer.column_bounds(column);
    if (reduced_cost.lower > margin && std::isfinite(bounds.lower)) {
      reducer.fix_column(column, bounds.lower);
    } else if (reduced_cost.upper < -margin && std::isfinite(bounds.upper)) {
      reducer.fix_column(column, bounds.upper);
    }
  }
}

}  // namespace ipmbench
