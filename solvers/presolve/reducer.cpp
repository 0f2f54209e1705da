#include "ipmbench/solvers/presolve/reducer.hpp"

namespace ipmbench {

bool Reducer::is_conflict(int row, double amount, double size) const {
  // A row that is written in tiny units has a tiny rounding too.
  const double unit = model.row_unit(row) == 0 ? 1 : std::min(1.0, kGrowth * model.row_unit(row));
  return amount > kAbsorbedConflict * unit + kNoise * (size + model.shifted_size(row));
}

void Reducer::drop_row(int row) {
  model.remove_row(row);
  ++removed;
}

void Reducer::fix_column(int column, double value) {
  postsolve.record(FixedColumn{column, value, model.cost[column], postsolve.save_column(model, column)});
  if (value != 0) {
    model.constant += model.cost[column] * value;
    model.for_column(column, [&](int row, double entry) { model.shift_row_bounds(row, -entry * value); });
  }
  model.remove_column(column);
  ++removed;
}

void Reducer::substitute(int row, Coefficient pivot, double side) {
  const int column = pivot.index;
  postsolve.record(Substitution{row, column, pivot.value, side, model.cost[column],
                                postsolve.save_row(model, row), postsolve.save_column(model, column)});
  const double dual = model.cost[column] / pivot.value;
  model.constant += dual * side;
  if (dual != 0) model.for_row(row, [&](int other, double entry) { model.add_cost(other, -dual * entry); });
  model.row_lower[row] = model.row_upper[row] = side;
  model.clear_column(row, pivot);
  drop_row(row);
  model.remove_column(column);
  ++removed;
}

void Reducer::report_infeasible(std::initializer_list<Coefficient> row_multipliers) {
  finding = Finding::infeasible;
  ray = PrimalDual::zero(model.rows(), model.columns());
  for (const Coefficient& multiplier : row_multipliers) {
    ray.y[multiplier.index] = multiplier.value;
    model.for_row(multiplier.index,
                  [&](int column, double entry) { ray.z[column] -= entry * multiplier.value; });
  }
}

void Reducer::report_unbounded(std::initializer_list<Coefficient> direction) {
  finding = Finding::dual_infeasible;
  ray = PrimalDual::zero(model.rows(), model.columns());
  for (const Coefficient& entry : direction) ray.x[entry.index] = entry.value;
}

}  // namespace ipmbench
