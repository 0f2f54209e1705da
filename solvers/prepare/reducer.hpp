#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "ipmbench/solvers/prepare/postsolve.hpp"
#include "ipmbench/solvers/prepare/presolve.hpp"

// What the reductions share. Presolve's own files are its only users.
namespace ipmbench {

struct Interval {
  double lower, upper;

  Interval times(double factor) const {
    return factor > 0 ? Interval{lower * factor, upper * factor} : Interval{upper * factor, lower * factor};
  }
  Interval over(double divisor) const {
    return divisor > 0 ? Interval{lower / divisor, upper / divisor}
                       : Interval{upper / divisor, lower / divisor};
  }
  Interval plus(double amount) const { return {lower + amount, upper + amount}; }
};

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

/// Two numbers that differ by this share of their size are the same but for rounding.
inline constexpr double kRoundingShare = 1e-12;
/// A conflict must be this share of its terms before presolve calls the model infeasible.
inline constexpr double kConflictShare = 1e-8;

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

  void drop_row(int row);
  void fix_column(int column, double value);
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

}  // namespace ipmbench
