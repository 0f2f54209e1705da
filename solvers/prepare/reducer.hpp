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

/// A sum of terms whose infinities have one sign. The largest is kept apart, so that the others keep their
/// digits when it is left out.
class BoundSum {
 public:
  void add(double term) {
    if (std::abs(term) > std::abs(largest_)) std::swap(term, largest_);
    rest_ += term;
  }
  double without(double term) const { return term == largest_ ? rest_ : rest_ - term + largest_; }

 private:
  double largest_ = 0, rest_ = 0;
};

/// Data may disagree by this much through rounding alone.
inline constexpr double kDataRounding = 1e-7;
/// A bound this large more often stands for none than binds.
inline constexpr double kFarBound = 1e9;

/// Whether the room between two numbers of this size is only rounding, so that it may be given up.
/// `leverage` is the most that any value moves for each unit of that room.
inline bool is_negligible_room(double room, double size, double leverage = 1) {
  return std::isfinite(room) && room <= std::min(1e-12 * size, kDataRounding / leverage + 1e-15 * size);
}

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
