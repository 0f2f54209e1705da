// What the bounds that one constraint implies say of the others. The same argument serves the rows and, on
// the duals, the columns. No implied bound is written into the model, where it would only cost interior.
#include <optional>
#include <vector>

#include "ipmbench/solvers/presolve/activity_bounds.hpp"

namespace ipmbench {
namespace {

// Longer lines seldom imply a useful bound, and reading them would take most of the time.
constexpr int kLongestSourceRow = 100;
constexpr int kLongestSourceColumn = 4;

// The tightest bounds that any one constraint implies. Each holds while the constraint that gave it stands.
template <class Constraints>
class ImpliedBounds {
 public:
  ImpliedBounds(Constraints constraints, int longest_source)
      : constraints_(constraints), implied_(constraints.variables()), withdrawn_(constraints.lines(), 0) {
    for (int variable = 0; variable < constraints.variables(); ++variable) {
      implied_[variable].bounds = constraints.bounds(variable);
    }
    for (int line = 0; line < constraints.lines(); ++line) {
      if (constraints.length(line) > 0 && constraints.length(line) <= longest_source) learn_from(line);
    }
  }

  bool found_any() const { return found_any_; }
  void withdraw(int line) { withdrawn_[line] = 1; }

  /// The values that the other constraints leave to this one.
  Interval range(int line) const {
    const auto stands = [&](int source) { return source < 0 || (source != line && withdrawn_[source] == 0); };
    Interval sum{0, 0};
    constraints_.for_line(line, [&](int variable, double entry) {
      const Implied& implied = implied_[variable];
      Interval bounds = implied.bounds;
      if (!stands(implied.lower_source)) bounds.lower = constraints_.bounds(variable).lower;
      if (!stands(implied.upper_source)) bounds.upper = constraints_.bounds(variable).upper;
      sum = sum.plus(bounds.times(entry));
    });
    return sum;
  }

 private:
  struct Implied {
    Interval bounds = kEverything;
    int lower_source = -1, upper_source = -1;
  };

  void learn_from(int line) {
    const Interval sides = constraints_.sides(line);
    if (sides.contains(kEverything)) return;
    const ActivityBounds activity(constraints_, line);
    if (!activity.can_imply(sides)) return;
    constraints_.for_line(line, [&](int variable, double entry) {
      const Interval offer = activity.safely_implied(sides, entry, constraints_.bounds(variable));
      Implied& implied = implied_[variable];
      if (offer.contains(implied.bounds)) return;
      if (offer.lower > implied.bounds.lower) implied.lower_source = line;
      if (offer.upper < implied.bounds.upper) implied.upper_source = line;
      implied.bounds = implied.bounds.meet(offer);
      found_any_ = true;
    });
  }

  Constraints constraints_;
  std::vector<Implied> implied_;
  std::vector<char> withdrawn_;
  bool found_any_ = false;
};

// Drops the farther bound of each column that has two, if this one side of the row keeps it within that.
// What a side implies rests only on the opposite bounds, so all of them can go at once.
bool drop_bounds_implied_by(Reducer& reducer, int row, Interval side) {
  if (side.contains(kEverything)) return false;
  const ActivityBounds activity(PrimalConstraints{reducer}, row);
  if (!activity.can_imply(side)) return false;
  bool dropped = false;
  reducer.model.for_row(row, [&](int column, double entry) {
    const Interval own = reducer.column_bounds(column);
    if (!own.is_finite()) return;
    const Interval implied = activity.safely_implied(side, entry, own);
    const bool upper_is_farther = std::abs(own.upper) >= std::abs(own.lower);
    if (upper_is_farther ? implied.upper > own.upper : implied.lower < own.lower) return;
    reducer.model.set_column_bounds(column, upper_is_farther ? own.lower : -kInfinity,
                                    upper_is_farther ? kInfinity : own.upper);
    dropped = true;
  });
  return dropped;
}

}  // namespace

void remove_implied_rows(Reducer& reducer) {
  WorkingModel& model = reducer.model;
  if (model.row_lower == model.row_upper) return;
  ImpliedBounds implied(PrimalConstraints{reducer}, kLongestSourceRow);
  for (int row = 0; row < model.rows() && implied.found_any(); ++row) {
    const Interval sides = reducer.row_bounds(row);
    if (!model.has_row(row) || sides.lower == sides.upper) continue;
    const Interval range = implied.range(row);
    const Interval needed{range.lower >= sides.lower ? -kInfinity : sides.lower,
                          range.upper <= sides.upper ? kInfinity : sides.upper};
    if (sides.contains(needed)) continue;
    implied.withdraw(row);
    if (needed.contains(kEverything)) {
      reducer.drop_row(row);
    } else {
      model.set_row_bounds(row, needed.lower, needed.upper);
    }
  }
}

void fix_columns_by_implied_duals(Reducer& reducer) {
  const WorkingModel& model = reducer.model;
  ImpliedBounds implied(DualConstraints{reducer}, kLongestSourceColumn);
  for (int column = 0; column < model.columns() && implied.found_any(); ++column) {
    if (!model.has_column(column)) continue;
    const Interval reduced_cost = implied.range(column).times(-1).plus(model.cost[column]);
    const std::optional<double> bound = binding_side(reducer.column_bounds(column), reduced_cost);
    if (!bound) continue;
    implied.withdraw(column);
    reducer.fix_column(column, *bound);
  }
}

void close_binding_rows(Reducer& reducer) {
  WorkingModel& model = reducer.model;
  const DualConstraints duals{reducer};
  for (int row = 0; row < model.rows(); ++row) {
    if (model.row_length(row) != 2) continue;
    model.for_row(row, [&](int column, double entry) {
      if (model.row_lower[row] == model.row_upper[row] || model.column_length(column) > kLongestSourceColumn)
        return;
      const Interval dual =
          ActivityBounds(duals, column).safely_implied(duals.sides(column), entry, duals.bounds(row));
      if (const std::optional<double> side = binding_side(reducer.row_bounds(row), dual)) {
        model.set_row_bounds(row, *side, *side);
      }
    });
  }
}

bool drop_implied_bounds(Reducer& reducer) {
  const WorkingModel& model = reducer.model;
  int columns = 0;
  std::vector<int> boxed;
  for (int column = 0; column < model.columns(); ++column) {
    if (!model.has_column(column)) continue;
    ++columns;
    if (reducer.column_bounds(column).is_finite()) boxed.push_back(column);
  }
  // A few second bounds cost the iterations less than the search would.
  if (5 * std::ssize(boxed) < columns) return false;
  std::vector<char> has_boxed_column(model.rows(), 0);
  for (const int column : boxed) {
    model.for_column(column, [&](int row, double /*entry*/) { has_boxed_column[row] = 1; });
  }
  bool dropped = false;
  for (int row = 0; row < model.rows(); ++row) {
    if (has_boxed_column[row] == 0) continue;
    dropped |= drop_bounds_implied_by(reducer, row, {-kInfinity, model.row_upper[row]});
    dropped |= drop_bounds_implied_by(reducer, row, {model.row_lower[row], kInfinity});
  }
  return dropped;
}

}  // namespace ipmbench
