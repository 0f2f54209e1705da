#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "ipmbench/instances/model.hpp"
#include "ipmbench/solvers/tolerances.hpp"

namespace ipmbench {

using namespace tolerances;

/// Whether a difference of costs with terms of this size is mere rounding. That of large costs may be
/// a small share and still count.
inline bool is_cost_rounding(double difference, double size) {
  return std::abs(difference) <= std::max(kCancellation * size, std::min(kPrinted * size, kAbsorbedCost));
}

struct Coefficient {
  int index;
  double value;
};

/// A minimization that presolve edits in place. It can be walked by rows and by columns while entries come
/// and go, and each edit marks the lines that it touched, so that a pass looks only at what has changed. Rows
/// and columns keep their original numbers, which spares postsolve any renumbering.
class WorkingModel {
 public:
  explicit WorkingModel(const Model& model);

  std::vector<double> cost, column_lower, column_upper, row_lower, row_upper;
  /// The share of an entry that may be error. An entry that cancels to less becomes zero. It is that of
  /// printed data if an entry of the row, or of a row that was added to it, looks rounded; else it is our
  /// own.
  std::vector<double> row_precision;
  double constant = 0;
  double data_precision = kNoise;  ///< The same for the whole model, before any cancellation.
  /// Whether presolve has lost an amount that is real, and not rounding. The answer may hang on it.
  bool has_faint_remainder = false;

  int rows() const { return static_cast<int>(row_length_.size()); }
  int columns() const { return static_cast<int>(column_length_.size()); }
  bool has_row(int row) const { return row_length_[row] >= 0; }
  bool has_column(int column) const { return column_length_[column] >= 0; }
  /// Negative once removed.
  int row_length(int row) const { return row_length_[row]; }
  int column_length(int column) const { return column_length_[column]; }

  std::int64_t count_nonzeros() const;
  /// The entries that adding equations has touched so far.
  std::int64_t work() const { return work_; }
  /// The largest entry that the row had at first.
  double row_unit(int row) const { return row_unit_[row]; }
  /// The size of the terms that have moved into the row's sides.
  double shifted_size(int row) const { return shifted_size_[row]; }

  /// Calls `visit(column, value)` for each entry of a row.
  template <class Visit>
  void for_row(int row, Visit visit) const {
    for (int e = row_segments_[row].begin, end = row_segments_[row].end; e < end; ++e) {
      if (value_[e] != 0) visit(column_[e], value_[e]);
    }
  }
  /// Calls `visit(row, value)` for each entry of a column.
  template <class Visit>
  void for_column(int column, Visit visit) const {
    for_links(column, [&](Link link) { visit(link.row, value_[link.entry]); });
  }

  /// Notes that so much of a row is taken for zero.
  void neglect(int row, double size) { has_faint_remainder |= size > data_precision * row_unit_[row]; }
  /// Removes the entries that are only rounding noise beside their rows. Returns whether there were any.
  bool remove_noise();
  void remove_row(int row);
  void remove_column(int column);
  /// Adds `factor` times column `source` to column `target`, and removes `source`. The factor comes from a
  /// row of this precision.
  void merge_column(int source, double factor, int target, double precision);
  /// Adds `factor` times an equation, with its side, to another row.
  void add_equation(int equation, double factor, int target);
  /// Adds to each other row of the pivot's column the multiple of the equation that cancels its entry.
  void clear_column(int equation, Coefficient pivot);
  void set_row_bounds(int row, double lower, double upper);
  void set_column_bounds(int column, double lower, double upper);
  void shift_row_bounds(int row, double amount);
  /// Like sums of entries, one that leaves only rounding leaves zero.
  void add_cost(int column, double amount);

  /// Each edit marks the rows and columns where it may allow a reduction. These read and clear a mark.
  bool take_row_mark(int row) {
    if (row_marked_[row] == 0) return false;
    row_marked_[row] = 0;
    row_changed_[row] = 1;
    return has_row(row);
  }
  /// Whether the row's mark was taken since this was last asked: a second mark, for the slower sweeps.
  bool take_row_change(int row) { return std::exchange(row_changed_[row], 0) != 0 && has_row(row); }
  bool take_column_mark(int column) {
    return std::exchange(column_marked_[column], 0) != 0 && has_column(column);
  }
  void mark_all();
  /// Call before each pass over the rows.
  void mark_rows_of_tightened_columns();

  /// What is left, and the original numbers of its rows and columns.
  Model extract(std::vector<int>& rows, std::vector<int>& columns) const;

 private:
  struct Link {
    int row, entry;
  };
  struct Segment {
    int begin, end, limit;
  };

  template <class Visit>
  void for_links(int column, Visit visit) const {
    for (int l = segments_[column].begin, end = segments_[column].end; l < end; ++l) {
      if (value_[links_[l].entry] != 0) visit(links_[l]);
    }
  }
  /// A chain of substitutions may shrink an entry until its row no longer feels it, or grow it as much.
  void weigh(int row, double amount) {
    const double size = std::abs(amount);
    has_faint_remainder |= size < kRoundoff * row_unit_[row] || kRoundoff * size > row_unit_[row];
  }
  int find_entry(int row, int column) const;
  void append_link(int column, Link link);
  void append_entry(int row, int column, double value);
  void add_to_entry(int row, int entry, double amount);

  // Entries are stored by rows. One that is removed, or has moved with its growing row, leaves a zero, and
  // its place is never used again, so the columns' links to it need no mending.
  std::vector<Segment> row_segments_;
  std::vector<int> column_;
  std::vector<double> value_;
  std::vector<Segment> segments_;
  std::vector<Link> links_;
  std::vector<int> row_length_, column_length_;
  std::vector<double> row_unit_, shifted_size_, added_cost_size_;
  /// By column, the least and the largest slope with which the columns that were merged into it follow it.
  std::vector<std::pair<double, double>> slopes_;
  std::vector<char> row_marked_, row_changed_, column_marked_;
  std::vector<int> tightened_;
  std::vector<int>
      last_merged_;  ///< By row, the entry that a merge last wrote: the next often wants it again.
  std::vector<double> pending_;  ///< By column, zero but while an equation is being added.
  std::vector<Coefficient> targets_;
  std::int64_t work_ = 0;
};

}  // namespace ipmbench
