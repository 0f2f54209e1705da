#include "ipmbench/solvers/presolve/activity_bounds.hpp"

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

// Row by row, so that a long row with many singletons is summed once.
void remove_free_singleton(Reducer& reducer, int row) {
  const WorkingModel& model = reducer.model;
  const ActivityBounds activity(PrimalConstraints{reducer}, row);
  const Interval sides = reducer.row_bounds(row);
  model.for_row(row, [&](int column, double entry) {
    if (model.column_length(column) != 1 || activity.share(entry) < kSingletonPivot) return;
    // A free column's reduced cost is zero, which gives the row's dual and so the side that the row is at.
    const double dual = model.cost[column] / entry;
    const double side = dual > 0 || (dual == 0 && std::isfinite(sides.lower)) ? sides.lower : sides.upper;
    if (std::isinf(side) || (dual == 0 && sides.lower < sides.upper && std::abs(side) >= kFarBound)) return;
    const Interval own = reducer.column_bounds(column);
    if (own.contains(activity.implied({side, side}, entry, own)))
      reducer.substitute(row, {column, entry}, side);
  });
}

// Bounds on the duals: from each row's sides, and from the reduced costs of unbounded singleton columns.
std::vector<Interval> dual_bounds(const Reducer& reducer) {
  const WorkingModel& model = reducer.model;
  std::vector<Interval> duals(model.rows());
  const DualConstraints constraints{reducer};
  for (int row = 0; row < model.rows(); ++row) duals[row] = constraints.bounds(row);
  for (int column = 0; column < model.columns(); ++column) {
    if (model.column_length(column) != 1) continue;
    model.for_column(column, [&](int row, double entry) {
      duals[row] = Tightened(duals[row], constraints.sides(column).over(entry)).interval;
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

void remove_slack_columns(Reducer& reducer) {
  WorkingModel& model = reducer.model;
  // Each removal saves its row, so a row with very many slacks gives up only the first few.
  constexpr int kMostInARow = 4;
  std::vector<char> taken(model.rows(), 0);
  for (int column = 0; column < model.columns(); ++column) {
    if (model.column_length(column) != 1 || model.cost[column] != 0) continue;
    model.for_column(column, [&](int row, double entry) {
      if (taken[row] == kMostInARow) return;
      const Interval own = reducer.column_bounds(column);
      const Interval sides = reducer.row_bounds(row);
      // The standard form gives an equation its slack back, so only a short one, which may go next, gains.
      if (sides.lower == sides.upper && model.row_length(row) > 3) return;
      ++taken[row];
      model.remove_column(column);
      ++reducer.removed;
      reducer.postsolve.record(SlackColumn{row, column, entry, own.lower, own.upper, sides.lower, sides.upper,
                                           reducer.postsolve.save_row(model, row)});
      const Interval widened = sides.plus(own.times(-entry));
      model.set_row_bounds(row, widened.lower, widened.upper);
    });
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
    const double margin = kStrictSign * (1 + std::abs(model.cost[column]));
    const Interval bounds = reducer.column_bounds(column);
    if (reduced_cost.lower > margin && std::isfinite(bounds.lower)) {
      reducer.fix_column(column, bounds.lower);
    } else if (reduced_cost.upper < -margin && std::isfinite(bounds.upper)) {
      reducer.fix_column(column, bounds.upper);
    }
  }
}

}  // namespace ipmbench
