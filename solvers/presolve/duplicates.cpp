// Rows, and columns, that are multiples of one another.
#include <bit>
#include <cstdint>

#include "ipmbench/solvers/presolve/reducer.hpp"

namespace ipmbench {
namespace {

std::uint64_t mix(std::uint64_t bits) {
  bits *= 0x9E3779B97F4A7C15U;
  return (bits ^ (bits >> 29)) * 0xBF58476D1CE4E5B9U;
}

// Finds lines, which are rows or columns, that are multiples of an earlier one.
// `for_line(line, visit)` gives a line's entries in any order, each with an index below `index_count`.
// `precision(line, index)` is the share of that entry which may be error.
template <class ForLine, class Precision>
class ParallelLines {
 public:
  ParallelLines(int line_count, int index_count, ForLine for_line, Precision precision)
      : for_line_(for_line),
        precision_(precision),
        slots_(std::bit_ceil(2 * static_cast<std::size_t>(line_count) + 2)),
        dense_(index_count) {}

  /// The slot of the line's class. It names the line itself if there is no earlier one; else `ratio` is set
  /// so that line = ratio * the named line. The caller may put another member of the class in the slot.
  int& representative(int line, double& ratio) {
    const std::uint64_t hash = hash_of(line);
    for (std::size_t place = hash >> 32;; ++place) {
      Slot& slot = slots_[place & (slots_.size() - 1)];
      if (slot.line < 0) slot = {static_cast<std::uint32_t>(hash >> 8), line};
      if (slot.hash != static_cast<std::uint32_t>(hash >> 8)) continue;
      // A line that only shares the hash is passed over, which bounds the time whatever the input.
      if (slot.line != line) ratio = ratio_of(line, slot.line);
      return slot.line;
    }
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    int line = -1;
  };

  // The same for all multiples of a line, but for the rare one that rounds across a float.
  std::uint64_t hash_of(int line) const {
    std::uint64_t pattern = 0;
    double weighted = 0;
    double size = 0;
    for_line_(line, [&](int index, double value) {
      const std::uint64_t key = mix(index + 1);
      pattern += key;
      weighted += value * static_cast<double>(static_cast<std::int64_t>(key >> 1));
      size += std::abs(value);
    });
    return mix(pattern + std::bit_cast<std::uint32_t>(static_cast<float>(std::abs(weighted) / size)));
  }

  // Zero unless line is a multiple of other.
  double ratio_of(int line, int other) {
    int unmatched = 0;
    for_line_(other, [&](int index, double value) {
      dense_[index] = value;
      ++unmatched;
    });
    double ratio = 0;
    bool parallel = true;
    for_line_(line, [&](int index, double value) {
      if (ratio == 0 && dense_[index] != 0) ratio = value / dense_[index];
      const double share = std::min(std::max(precision_(line, index), precision_(other, index)), kParallel);
      parallel &= std::abs(value - ratio * dense_[index]) <= share * std::abs(value);
      --unmatched;
    });
    for_line_(other, [&](int index, double /*value*/) { dense_[index] = 0; });
    return parallel && unmatched == 0 ? ratio : 0;
  }

  ForLine for_line_;
  Precision precision_;
  std::vector<Slot> slots_;
  std::vector<double> dense_;
};

void merge_rows(Reducer& reducer, int row, int kept, double ratio) {
  const Interval current = reducer.row_bounds(kept);
  const Interval offer = reducer.row_bounds(row).over(ratio);
  // What is absorbed breaks `row`, so it is measured there.
  const auto conflicts = [&](double lower, double upper) {
    const double size = std::abs(upper) + reducer.model.shifted_size(kept);
    return reducer.is_conflict(row, (lower - upper) * std::abs(ratio), size * std::abs(ratio));
  };
  if (conflicts(offer.lower, current.upper)) {
    return reducer.report_infeasible({{row, 1 / ratio}, {kept, -1}});
  }
  if (conflicts(current.lower, offer.upper)) {
    return reducer.report_infeasible({{row, -1 / ratio}, {kept, 1}});
  }
  const Tightened bounds(current, offer);
  reducer.postsolve.record(DuplicateRow{row, kept, ratio, bounds.gave_lower, bounds.gave_upper});
  reducer.drop_row(row);
  const auto [lower, upper] = bounds.interval;
  reducer.model.set_row_bounds(kept, lower,
                               is_negligible_room(upper - lower, std::abs(lower)) ? lower : upper);
}

// Fixes a column if trading it against its multiple `other` always gains and `other` never runs out.
bool fix_if_dominated(Reducer& reducer, int column, int other, double ratio) {
  const double loss = reducer.model.cost[column] - ratio * reducer.model.cost[other];
  const Interval own = reducer.column_bounds(column);
  const Interval room = reducer.column_bounds(other).over(ratio);
  if (std::isfinite(loss > 0 ? room.upper : room.lower)) return false;
  const double bound = loss > 0 ? own.lower : own.upper;
  if (std::isinf(bound)) return false;
  reducer.fix_column(column, bound);
  return true;
}

// Returns the column that stands for both afterwards.
int merge_columns(Reducer& reducer, int column, int kept, double ratio) {
  WorkingModel& model = reducer.model;
  if (!is_cost_rounding(model.cost[column] - ratio * model.cost[kept], std::abs(model.cost[column]))) {
    if (fix_if_dominated(reducer, column, kept, ratio)) return kept;
    fix_if_dominated(reducer, kept, column, 1 / ratio);
    return column;
  }
  const Interval own = reducer.column_bounds(column);
  const Interval other = reducer.column_bounds(kept);
  reducer.postsolve.record(
      DuplicateColumn{column, kept, ratio, own.lower, own.upper, other.lower, other.upper});
  model.remove_column(column);
  model.set_column_bounds(kept, other.lower + own.times(ratio).lower, other.upper + own.times(ratio).upper);
  ++reducer.removed;
  return kept;
}

}  // namespace

void merge_duplicate_rows(Reducer& reducer) {
  const WorkingModel& model = reducer.model;
  ParallelLines rows(
      model.rows(), model.columns(), [&](int row, auto visit) { model.for_row(row, visit); },
      [&](int row, int /*column*/) { return model.row_precision[row]; });
  for (int row = 0; row < model.rows() && !reducer.stopped(); ++row) {
    if (model.row_length(row) < 2) continue;
    double ratio = 0;
    const int kept = rows.representative(row, ratio);
    if (ratio != 0) merge_rows(reducer, row, kept, ratio);
  }
}

void merge_duplicate_columns(Reducer& reducer) {
  const WorkingModel& model = reducer.model;
  ParallelLines columns(
      model.columns(), model.rows(), [&](int column, auto visit) { model.for_column(column, visit); },
      [&](int /*column*/, int row) { return model.row_precision[row]; });
  for (int column = 0; column < model.columns(); ++column) {
    if (model.column_length(column) == 0) continue;
    double ratio = 0;
    int& kept = columns.representative(column, ratio);
    if (ratio != 0) kept = merge_columns(reducer, column, kept, ratio);
  }
}

}  // namespace ipmbench
