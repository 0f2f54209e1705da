#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

namespace ipmbench::checking {

/// Sparse Gaussian elimination on numbers that know exactly whether they are zero, as a Residue does. The
/// caller chooses each pivot, from the shortest row.
template <class Number>
class Elimination {
 public:
  struct Entry {
    int column;
    Number value;
  };
  using Row = std::vector<Entry>;

  explicit Elimination(int columns) : rows_of_(columns), lengths_(columns), pivot_row_(columns) {}

  void add_row(Row row) { release(hold_row(std::move(row))); }

  /// The row is eliminated from like any other, but is not taken before it is released. Returns its number.
  int hold_row(Row row) {
    const int i = static_cast<int>(rows_.size());
    for (const Entry& entry : row) link(i, entry.column);
    rows_.push_back(std::move(row));
    is_due_.push_back(false);
    return i;
  }

  void release(int i) {
    shortest_.emplace(rows_[i].size(), i);
    is_due_[i] = true;
    ++rows_left_;
  }

  const Row& row(int i) const { return rows_[i]; }
  bool is_done() const { return rows_left_ == 0; }
  int column_length(int column) const { return lengths_[column]; }
  /// The entries that have been read so far.
  std::int64_t work() const { return work_; }

  /// It is empty if it depends on the rows that were taken before.
  Row take_shortest_row() {
    while (true) {
      const auto [length, i] = shortest_.top();
      shortest_.pop();
      if (!is_due_[i] || length != rows_[i].size()) continue;  // The row has changed since.
      is_due_[i] = false;
      --rows_left_;
      for (const Entry& entry : rows_[i]) --lengths_[entry.column];
      return std::exchange(rows_[i], {});
    }
  }

  /// Clears the pivot's column with a row that was taken.
  void eliminate(Row& row, typename Row::iterator place) {
    const Entry pivot = take(row, place);
    if (lengths_[pivot.column] == 0) return;
    const Number scale = pivot.value.negated_inverse();
    for (Entry& entry : row) pivot_row_[entry.column].value = entry.value = entry.value * scale;
    for (const int other : rows_of_[pivot.column]) {
      const auto found = std::ranges::find(rows_[other], pivot.column, &Entry::column);
      if (found != rows_[other].end()) add_multiple(take(rows_[other], found).value, row, other);
    }
    for (const Entry& entry : row) pivot_row_[entry.column].value = {};
  }

 private:
  struct Scattered {
    Number value = {};
    int update = 0;  ///< The last one whose row had this column.
  };

  void link(int i, int column) {
    rows_of_[column].push_back(i);
    ++lengths_[column];
  }

  void add_multiple(Number factor, const Row& row, int other) {
    ++updates_;
    work_ += std::ssize(rows_[other]) + std::ssize(row);
    std::size_t shared = 0;
    bool cancelled = false;
    for (Entry& entry : rows_[other]) {
      Scattered& added = pivot_row_[entry.column];
      if (added.value.is_zero()) continue;
      added.update = updates_;
      ++shared;
      entry.value = factor.times_plus(added.value, entry.value);
      if (!entry.value.is_zero()) continue;
      cancelled = true;
      --lengths_[entry.column];
    }
    if (cancelled) std::erase_if(rows_[other], [](const Entry& entry) { return entry.value.is_zero(); });
    for (auto entry = row.begin(); shared < row.size(); ++entry) {
      if (pivot_row_[entry->column].update == updates_) continue;
      rows_[other].push_back({entry->column, factor * entry->value});
      link(other, entry->column);
      ++shared;
    }
    if (is_due_[other]) shortest_.emplace(rows_[other].size(), other);
  }

  static Entry take(Row& row, typename Row::iterator place) {
    const Entry taken = std::exchange(*place, row.back());
    row.pop_back();
    return taken;
  }

  using LengthAndRow = std::pair<std::size_t, int>;

  std::vector<Row> rows_;
  std::vector<bool> is_due_;
  std::vector<std::vector<int>> rows_of_;  ///< By column. Some no longer have an entry there.
  std::vector<int> lengths_;               ///< By column.
  std::vector<Scattered> pivot_row_;       ///< By column.
  std::priority_queue<LengthAndRow, std::vector<LengthAndRow>, std::greater<>> shortest_;
  int rows_left_ = 0, updates_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace ipmbench::checking
