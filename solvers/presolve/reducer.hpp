#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "ipmbench/solvers/presolve/postsolve.hpp"
#include "ipmbench/solvers/presolve/presolve.hpp"

// What the reductions share. Presolve's own files are its only users.
namespace ipmbench {

struct Interval {
  double lower, upper;

  static Interval between(double a, double b) { return {std::min(a, b), std::max(a, b)}; }
  Interval times(double factor) const { return between(lower * factor, upper * factor); }
  Interval over(double divisor) const { return between(lower / divisor, upper / divisor); }
  Interval plus(double amount) const { return {lower + amount, upper + amount}; }
  Interval plus(Interval other) const { return {lower + other.lower, upper + other.upper}; }
  Interval meet(Interval other) const { return {std::max(lower, other.lower), std::min(upper, other.upper)}; }
  bool contains(Interval other) const { return lower <= other.lower && other.upper <= upper; }
  bool is_finite() const { return std::isfinite(upper - lower); }
};

inline constexpr Interval kEverything{-kInfinity, kInfinity};

/// The intersection of an interval with an offered one, and which of its ends the offer gave.
struct Tightened {
  Interval interval;
  bool gave_lower, gave_upper;

  /// Ends that cross, by rounding, meet at the current bound.
  Tightened(Interval current, Interval offer)
      : interval{std::clamp(offer.lower, current.lower, current.upper),
                 std::clamp(offer.upper, current.lower, current.upper)},
        gave_lower(offer.lower > current.lower),
        gave_upper(offer.upper < current.upper) {}
};

/// Whether the room between two numbers of this size is only rounding, so that it may be given up.
/// `leverage` is the most that any value moves for each unit of that room.
inline bool is_negligible_room(double room, double size, double leverage = 1) {
  return std::isfinite(room) &&
         room <= std::min(kNegligible * size, kAbsorbedConflict / leverage + kShortSum * size);
}

/// The state of one presolve: the model as it stands, the steps that undo what was done to it, and the ray
/// that ends it early. Every reduction edits through it, so that no edit goes without its way back.
struct Reducer {
  WorkingModel model;
  Postsolve postsolve = {};
  int removed = 0;  ///< Rows and columns.
  Finding finding = Finding::nothing;
  PrimalDual ray =
      {};  ///< Of the working model at the moment of the finding, after which nothing is reduced.

  bool stopped() const { return finding != Finding::nothing; }
  Interval column_bounds(int column) const {
    return {model.column_lower[column], model.column_upper[column]};
  }
  Interval row_bounds(int row) const { return {model.row_lower[row], model.row_upper[row]}; }

  /// Whether a row that is broken by `amount`, with terms of this size, makes the model infeasible.
  bool is_conflict(int row, double amount, double size) const;

  void drop_row(int row);
  void fix_column(int column, double value);
  /// Holds a row at `side`, solves it for the pivot's column, whose bounds must be implied, and removes both.
  void substitute(int row, Coefficient pivot, double side);
  void report_infeasible(std::initializer_list<Coefficient> row_multipliers);
  void report_unbounded(std::initializer_list<Coefficient> direction);
};

/// Empty, redundant, singleton and forcing rows, and doubleton equations.
void reduce_rows(Reducer& reducer);
/// Fixed and empty columns, those that one direction always favours, and free singletons.
void reduce_columns(Reducer& reducer);
/// Columns whose reduced cost has one sign under the bounds that singleton columns put on the duals.
void remove_dominated_columns(Reducer& reducer);
void merge_duplicate_rows(Reducer& reducer);
void merge_duplicate_columns(Reducer& reducer);

// The rest belong to Reductions::full alone.

/// Substitutes out columns whose bounds the rows imply, where that adds few entries.
void aggregate_columns(Reducer& reducer);
/// Rows, and sides of rows, that hold wherever the bounds that other rows imply do.
void remove_implied_rows(Reducer& reducer);
/// Columns whose reduced cost has one sign under the bounds that other columns imply for the duals.
void fix_columns_by_implied_duals(Reducer& reducer);
/// Makes an equation of each doubleton inequality whose dual takes its sign from a column.
void close_binding_rows(Reducer& reducer);
/// Frees columns of a second bound that a row implies. Returns whether there was any.
bool drop_implied_bounds(Reducer& reducer);
/// Costless singleton columns, which only widen their rows.
void remove_slack_columns(Reducer& reducer);
void sparsify(Reducer& reducer);
void remove_dependent_equations(Reducer& reducer);

}  // namespace ipmbench
