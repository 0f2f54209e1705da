#pragma once

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/presolve/reducer.hpp"

namespace ipmbench {

/// The rows, as constraints on the columns' values.
struct PrimalConstraints {
  const Reducer& reducer;

  int lines() const { return reducer.model.rows(); }
  int variables() const { return reducer.model.columns(); }
  int length(int row) const { return reducer.model.row_length(row); }
  Interval sides(int row) const { return reducer.row_bounds(row); }
  Interval bounds(int column) const { return reducer.column_bounds(column); }
  template <class Visit>
  void for_line(int row, Visit visit) const {
    reducer.model.for_row(row, visit);
  }
};

/// The columns, as constraints on the rows' duals: a multiplier has no sign that an absent bound would give.
struct DualConstraints {
  const Reducer& reducer;

  int lines() const { return reducer.model.columns(); }
  int variables() const { return reducer.model.rows(); }
  int length(int column) const { return reducer.model.column_length(column); }
  Interval sides(int column) const {
    const WorkingModel& model = reducer.model;
    return {model.column_lower[column] == -kInfinity ? model.cost[column] : -kInfinity,
            model.column_upper[column] == kInfinity ? model.cost[column] : kInfinity};
  }
  Interval bounds(int row) const {
    return {reducer.model.row_upper[row] == kInfinity ? 0 : -kInfinity,
            reducer.model.row_lower[row] == -kInfinity ? 0 : kInfinity};
  }
  template <class Visit>
  void for_line(int column, Visit visit) const {
    reducer.model.for_column(column, visit);
  }
};

/// The least and the greatest activity of a constraint within its variables' bounds. With one variable left
/// out, they give the bounds that the constraint implies for it, on which most reductions rest. The same
/// serves the rows, and the columns as constraints on the duals.
class ActivityBounds {
 public:
  ActivityBounds() = default;
  template <class Constraints>
  ActivityBounds(const Constraints& constraints, int line) {
    constraints.for_line(line, [&](int variable, double entry) {
      const Interval term = constraints.bounds(variable).times(entry);
      fall_.add(-term.lower);
      rise_.add(term.upper);
      largest_entry_ = std::max(largest_entry_, std::abs(entry));
    });
  }

  double share(double entry) const { return std::abs(entry) / largest_entry_; }

  /// Whether these sides can bound any variable.
  bool can_imply(Interval sides) const {
    return (std::isfinite(sides.lower) && rise_.has_finite_rest()) ||
           (std::isfinite(sides.upper) && fall_.has_finite_rest());
  }

  /// The values that the sides and the other variables leave to the one with this entry and these bounds.
  Interval implied(Interval sides, double entry, Interval bounds) const {
    const Interval term = bounds.times(entry);
    return Interval{sides.lower - rise_.without(term.upper), sides.upper + fall_.without(-term.lower)}.over(
        entry);
  }

  /// The same, but nothing from an entry so small that the constraint's residual would swamp the bound.
  Interval safely_implied(Interval sides, double entry, Interval bounds) const {
    return std::abs(entry) < largest_entry_ / kGrowth ? kEverything : implied(sides, entry, bounds);
  }

 private:
  // The highest term is kept apart, so that the others keep their digits when it is left out.
  class Sum {
   public:
    void add(double term) {
      rest_ += std::min(term, highest_);
      highest_ = std::max(term, highest_);
    }
    double without(double term) const { return term == highest_ ? rest_ : rest_ - term + highest_; }
    bool has_finite_rest() const { return rest_ < kInfinity; }

   private:
    double highest_ = 0, rest_ = 0;
  };

  Sum fall_, rise_;  ///< Of the terms' lower ends, negated, and of their upper ends.
  double largest_entry_ = 0;
};

/// The side at which a row may be held, if the bounds implied for its dual give that a sign.
inline std::optional<double> binding_side(Interval sides, Interval dual) {
  const auto usable = [](double side) { return std::abs(side) < kFarBound; };
  if (dual.lower >= 0 && usable(sides.lower)) return sides.lower;
  if (dual.upper <= 0 && usable(sides.upper)) return sides.upper;
  return std::nullopt;
}

}  // namespace ipmbench
