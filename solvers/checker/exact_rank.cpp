#include "ipmbench/solvers/checker/exact_rank.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <queue>
#include <utility>

namespace ipmbench::checking {
namespace {

using Residue = std::uint64_t;
__extension__ using WideProduct = unsigned __int128;

constexpr int kPrimeBits = 61;
constexpr Residue kPrime = (Residue{1} << kPrimeBits) - 1;

// a b + c. Since 2^61 has the residue 1, the high bits are added to the low ones.
Residue times_plus(Residue a, Residue b, Residue c = 0) {
  const WideProduct whole = WideProduct{a} * b + c;
  const Residue sum = (static_cast<Residue>(whole) & kPrime) + static_cast<Residue>(whole >> kPrimeBits);
  return sum >= kPrime ? sum - kPrime : sum;
}

// By Fermat's little theorem.
Residue inverse(Residue base) {
  Residue power = 1;
  for (Residue exponent = kPrime - 2; exponent > 0; exponent /= 2, base = times_plus(base, base)) {
    if (exponent % 2 == 1) power = times_plus(power, base);
  }
  return power;
}

Residue residue_of(double number) {
  constexpr int kDigits = 53;
  int exponent = 0;
  const auto whole = static_cast<Residue>(std::ldexp(std::frexp(std::abs(number), &exponent), kDigits));
  const int shift = ((exponent - kDigits) % kPrimeBits + kPrimeBits) % kPrimeBits;
  const Residue magnitude = times_plus(whole, Residue{1} << shift);
  return number > 0 ? magnitude : kPrime - magnitude;
}

// A line with one entry is a factor of the determinant, and goes with the line that crosses it there. This
// marks all that go by such lines of the first matrix; the second is its transpose. False for an empty line.
bool remove_singletons(const SparseMatrix& lines, const SparseMatrix& crossing, std::vector<bool>& line_gone,
                       std::vector<bool>& crossing_gone) {
  std::vector<int> lengths(lines.columns()), singletons;
  for (int k = 0; k < lines.columns(); ++k) {
    if (line_gone[k]) continue;
    for (int p = lines.start[k]; p < lines.start[k + 1]; ++p)
      lengths[k] += crossing_gone[lines.index[p]] ? 0 : 1;
    if (lengths[k] <= 1) singletons.push_back(k);
  }
  while (!singletons.empty()) {
    const int k = singletons.back();
    singletons.pop_back();
    if (lengths[k] == 0) return false;
    const int other = *std::find_if(lines.index.begin() + lines.start[k], lines.index.end(),
                                    [&](int index) { return !crossing_gone[index]; });
    line_gone[k] = crossing_gone[other] = true;
    for (int p = crossing.start[other]; p < crossing.start[other + 1]; ++p) {
      const int shortened = crossing.index[p];
      if (!line_gone[shortened] && --lengths[shortened] == 1) singletons.push_back(shortened);
    }
  }
  return true;
}

/// Gaussian elimination on residues. Any pivot but zero is exact, so they are chosen for sparsity alone: in
/// the shortest row, the entry of the shortest column.
class Elimination {
 public:
  Elimination(const SparseMatrix& by_rows, const std::vector<bool>& row_gone,
              const std::vector<bool>& column_gone)
      : rows_(by_rows.rows), rows_of_(by_rows.rows), lengths_(by_rows.rows), pivot_row_(by_rows.rows) {
    for (int i = 0; i < by_rows.rows; ++i) {
      if (row_gone[i]) continue;
      rows_[i].reserve(by_rows.column_length(i));
      for (int p = by_rows.start[i]; p < by_rows.start[i + 1]; ++p) {
        if (!column_gone[by_rows.index[p]]) append(i, by_rows.index[p], residue_of(by_rows.value[p]));
      }
      shortest_.emplace(rows_[i].size(), i);
      ++rows_left_;
    }
  }

  bool finds_all_pivots() {
    while (rows_left_ > 0) {
      const auto [length, i] = shortest_.top();
      shortest_.pop();
      if (length == 0) return false;
      if (length == rows_[i].size()) pivot_in(i);  // Otherwise the row has changed since.
    }
    return true;
  }

 private:
  struct Entry {
    int column;
    Residue value;
  };
  struct Scattered {
    Residue value = 0;
    int update = 0;  ///< The last one whose row had this column.
  };

  void append(int i, int column, Residue value) {
    rows_[i].push_back({column, value});
    rows_of_[column].push_back(i);
    ++lengths_[column];
  }

  void pivot_in(int i) {
    std::vector<Entry> row = std::exchange(rows_[i], {});
    --rows_left_;
    for (const Entry& entry : row) --lengths_[entry.column];
    const Entry pivot = take(
        row, std::ranges::min_element(row, {}, [&](const Entry& entry) { return lengths_[entry.column]; }));
    if (lengths_[pivot.column] == 0) return;
    const Residue scale = kPrime - inverse(pivot.value);
    for (Entry& entry : row) pivot_row_[entry.column].value = entry.value = times_plus(entry.value, scale);
    for (const int other : rows_of_[pivot.column]) {
      const auto place = std::ranges::find(rows_[other], pivot.column, &Entry::column);
      if (place != rows_[other].end()) add_multiple(take(rows_[other], place).value, row, other);
    }
    for (const Entry& entry : row) pivot_row_[entry.column].value = 0;
  }

  void add_multiple(Residue factor, const std::vector<Entry>& row, int other) {
    ++updates_;
    std::size_t shared = 0;
    bool cancelled = false;
    for (Entry& entry : rows_[other]) {
      Scattered& added = pivot_row_[entry.column];
      if (added.value == 0) continue;
      added.update = updates_;
      ++shared;
      entry.value = times_plus(factor, added.value, entry.value);
      if (entry.value != 0) continue;
      cancelled = true;
      --lengths_[entry.column];
    }
    if (cancelled) std::erase_if(rows_[other], [](const Entry& entry) { return entry.value == 0; });
    for (auto entry = row.begin(); shared < row.size(); ++entry) {
      if (pivot_row_[entry->column].update == updates_) continue;
      append(other, entry->column, times_plus(factor, entry->value));
      ++shared;
    }
    shortest_.emplace(rows_[other].size(), other);
  }

  static Entry take(std::vector<Entry>& row, std::vector<Entry>::iterator place) {
    const Entry taken = std::exchange(*place, row.back());
    row.pop_back();
    return taken;
  }

  using LengthAndRow = std::pair<std::size_t, int>;

  std::vector<std::vector<Entry>> rows_;
  std::vector<std::vector<int>> rows_of_;  ///< By column. Some no longer have an entry there.
  std::vector<int> lengths_;               ///< By column.
  std::vector<Scattered> pivot_row_;       ///< By column.
  std::priority_queue<LengthAndRow, std::vector<LengthAndRow>, std::greater<>> shortest_;
  int rows_left_ = 0, updates_ = 0;
};

}  // namespace

bool is_nonsingular(const SparseMatrix& matrix) {
  const SparseMatrix by_rows = transpose(matrix);
  std::vector<bool> row_gone(matrix.rows), column_gone(matrix.rows);
  return remove_singletons(matrix, by_rows, column_gone, row_gone) &&
         remove_singletons(by_rows, matrix, row_gone, column_gone) &&
         Elimination(by_rows, row_gone, column_gone).finds_all_pivots();
}

}  // namespace ipmbench::checking
