#include "ipmbench/solvers/presolve/working_model.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace ipmbench {
namespace {

double subtract_cleanly(double a, double b) {
  return std::abs(a - b) < kCancellation * std::abs(b) ? 0 : a - b;
}

// A rounded result seldom ends in so many zero bits.
bool is_short_binary(double value) {
  return (std::bit_cast<std::uint64_t>(value) & 0xFF) == 0;
}

// Whether the number may be a longer one that was cut off in print: it has over ten significant digits, and
// is no short binary fraction either.
bool looks_rounded(double value) {
  if (is_short_binary(value)) return false;
  const auto bits = std::bit_cast<std::uint64_t>(std::abs(value));
  static constexpr auto kPowers = [] {
    std::array<double, 32> powers{1};
    for (std::size_t k = 1; k < powers.size(); ++k) powers[k] = 10 * powers[k - 1];
    return powers;
  }();
  const int decade = (static_cast<int>(bits >> 52) - 1023) * 77 >> 8;  // log10(2) is about 77 / 256.
  const double digits = std::abs(value) * kPowers[std::clamp(9 - decade, 0, 31)];
  return std::abs(digits - std::rint(digits)) > kShortSum * digits;
}

}  // namespace

WorkingModel::WorkingModel(const Model& model)
    : cost(model.cost),
      column_lower(model.column_lower),
      column_upper(model.column_upper),
      row_lower(model.row_lower),
      row_upper(model.row_upper),
      row_precision(model.rows(), kCancellation),
      constant(model.constant),
      row_segments_(model.rows()),
      segments_(model.columns()),
      row_length_(model.rows(), 0),
      column_length_(model.columns(), 0),
      row_unit_(model.rows(), 0),
      shifted_size_(model.rows(), 0),
      added_cost_size_(model.columns(), 0),
      slopes_(model.columns(), {1, 1}),
      row_marked_(model.rows(), 1),
      row_changed_(model.rows(), 0),
      column_marked_(model.columns(), 1),
      last_merged_(model.rows(), -1),
      pending_(model.columns(), 0) {
  if (model.sense == Sense::maximize) {
    for (double& entry : cost) entry = -entry;
    constant = -constant;
  }
  const SparseMatrix& matrix = model.matrix;
  // Room that is never touched costs no memory, and spares a copy when a line grows.
  const auto allocate = [&](auto& entries) {
    entries.reserve(2 * matrix.index.size());
    entries.resize(matrix.index.size());
  };
  allocate(column_);
  allocate(value_);
  allocate(links_);
  for (const int row : matrix.index) ++row_segments_[row].limit;
  int begin = 0;
  for (Segment& segment : row_segments_) {
    segment = {begin, begin, begin + segment.limit};
    begin = segment.limit;
  }
  for (int j = 0; j < columns(); ++j) {
    segments_[j] = {matrix.start[j], matrix.start[j + 1], matrix.start[j + 1]};
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      const int row = matrix.index[p];
      const int entry = row_segments_[row].end++;
      links_[p] = {row, entry};
      column_[entry] = j;
      value_[entry] = matrix.value[p];
      if (matrix.value[p] == 0) continue;
      row_unit_[row] = std::max(row_unit_[row], std::abs(matrix.value[p]));
      if (row_precision[row] < kPrinted && looks_rounded(matrix.value[p]))
        row_precision[row] = data_precision = kPrinted;
      ++row_length_[row];
      ++column_length_[j];
    }
  }
}

bool WorkingModel::remove_noise() {
  bool removed = false;
  for (int row = 0; row < rows(); ++row) {
    const double level = kNoise * std::min(1.0, row_unit_[row]);
    for (int e = row_segments_[row].begin; e < row_segments_[row].end; ++e) {
      if (std::abs(value_[e]) >= level || value_[e] == 0) continue;
      value_[e] = 0;
      --row_length_[row];
      --column_length_[column_[e]];
      removed = true;
    }
  }
  return removed;
}

void WorkingModel::remove_row(int row) {
  for (int e = row_segments_[row].begin; e < row_segments_[row].end; ++e) {
    if (std::exchange(value_[e], 0) == 0) continue;
    --column_length_[column_[e]];
    column_marked_[column_[e]] = 1;
  }
  row_length_[row] = -1;
}

void WorkingModel::remove_column(int column) {
  for_links(column, [&](Link link) {
    value_[link.entry] = 0;
    --row_length_[link.row];
    row_marked_[link.row] = 1;
  });
  column_length_[column] = -1;
}

void WorkingModel::merge_column(int source, double factor, int target, double precision) {
  auto& [least, largest] = slopes_[target];
  least = std::min(least, std::abs(factor) * slopes_[source].first);
  largest = std::max(largest, std::abs(factor) * slopes_[source].second);
  has_faint_remainder |= least < kCancellation * largest;  // The bounds at one end vanish at the other.
  for_links(source, [&](Link link) {
    row_precision[link.row] = std::max(row_precision[link.row], precision);
    const double added = factor * value_[link.entry];
    weigh(link.row, added);
    const int existing = find_entry(link.row, target);
    last_merged_[link.row] = existing < 0 ? link.entry : existing;
    row_marked_[link.row] = 1;
    if (existing < 0) {
      column_[link.entry] = target;
      value_[link.entry] = added;
      append_link(target, link);
      ++column_length_[target];
      return;
    }
    value_[link.entry] = 0;
    --row_length_[link.row];
    add_to_entry(link.row, existing, added);
  });
  segments_[source].end = segments_[source].begin;
  column_length_[source] = -1;
  column_marked_[target] = 1;
}

int WorkingModel::find_entry(int row, int column) const {
  const int likely = last_merged_[row];
  if (likely >= 0 && column_[likely] == column && value_[likely] != 0) return likely;
  int found = -1;
  if (segments_[column].end - segments_[column].begin < row_segments_[row].end - row_segments_[row].begin) {
    for_links(column, [&](Link link) { found = link.row == row ? link.entry : found; });
    return found;
  }
  for (int e = row_segments_[row].begin; e < row_segments_[row].end; ++e) {
    if (column_[e] == column && value_[e] != 0) found = e;
  }
  return found;
}

void WorkingModel::append_link(int column, Link link) {
  Segment& segment = segments_[column];
  if (segment.end == segment.limit) {
    const int begin = static_cast<int>(links_.size());
    const int limit = begin + 2 * column_length_[column] + 2;
    links_.resize(limit);
    int end = begin;
    for_links(column, [&](Link kept) { links_[end++] = kept; });
    segment = {begin, end, limit};
  }
  links_[segment.end++] = link;
}

void WorkingModel::append_entry(int row, int column, double value) {
  Segment& segment = row_segments_[row];
  const auto put = [&](int place, int its_column, double its_value) {
    column_[place] = its_column;
    value_[place] = its_value;
    append_link(its_column, {row, place});
  };
  if (segment.end == segment.limit) {
    const Segment old = segment;
    const int begin = static_cast<int>(value_.size());
    segment = {begin, begin, begin + 2 * row_length_[row] + 4};
    column_.resize(segment.limit);
    value_.resize(segment.limit);
    for (int e = old.begin; e < old.end; ++e) {
      if (value_[e] != 0) put(segment.end++, column_[e], std::exchange(value_[e], 0));
    }
  }
  put(segment.end++, column, value);
  ++row_length_[row];
  ++column_length_[column];
}

void WorkingModel::add_to_entry(int row, int entry, double amount) {
  const bool exact = is_short_binary(value_[entry]) && is_short_binary(amount);
  value_[entry] += amount;
  const double share_left = std::abs(value_[entry] / amount);
  double& precision = row_precision[row];
  // Short of our own rounding, a remainder also counts if its terms were exact, or if its column can grow so
  // large that it moves the row.
  const auto counts = [&] {
    const int column = column_[entry];
    const double range = column_upper[column] - column_lower[column];
    return exact || (range < kInfinity && std::abs(value_[entry]) * range > kAnswer);
  };
  if (share_left >= precision || (share_left >= kCancellation && counts())) {
    // Cancellation magnifies the errors that the terms had.
    if (share_left < 1 && !exact) precision = std::min(precision / share_left, kPrinted);
    return;
  }
  neglect(row, std::min(std::abs(value_[entry]), share_left * row_unit_[row]));
  value_[entry] = 0;
  --row_length_[row];
  --column_length_[column_[entry]];
}

void WorkingModel::add_equation(int equation, double factor, int target) {
  row_precision[target] = std::max(row_precision[target], row_precision[equation]);
  const Segment segment = row_segments_[target];
  // A long target is not read whole: its entries are looked up through their columns.
  const bool look_up = segment.end - segment.begin > 16 * row_length_[equation];
  if (!look_up) {
    for_row(equation, [&](int column, double value) { pending_[column] = factor * value; });
    for (int e = segment.begin; e < segment.end; ++e) {
      if (value_[e] == 0 || pending_[column_[e]] == 0) continue;
      add_to_entry(target, e, std::exchange(pending_[column_[e]], 0));
    }
    work_ += segment.end - segment.begin + row_length_[equation];
  }
  for_row(equation, [&](int column, double value) {
    column_marked_[column] = 1;
    weigh(target, factor * value);
    if (look_up) {
      work_ += std::min(column_length_[column], row_length_[target]);
      const int existing = find_entry(target, column);
      if (existing >= 0) return add_to_entry(target, existing, factor * value);
    } else if (std::exchange(pending_[column], 0) == 0) {
      return;
    }
    if (factor * value != 0) append_entry(target, column, factor * value);
  });
  shift_row_bounds(target, factor * row_lower[equation]);
  row_marked_[target] = 1;
}

void WorkingModel::clear_column(int equation, Coefficient pivot) {
  targets_.clear();
  for_column(pivot.index, [&](int row, double value) {
    if (row != equation) targets_.push_back({row, -value / pivot.value});
  });
  for (const Coefficient& target : targets_) add_equation(equation, target.value, target.index);
}

void WorkingModel::set_column_bounds(int column, double lower, double upper) {
  if (lower == column_lower[column] && upper == column_upper[column]) return;
  column_lower[column] = lower;
  column_upper[column] = upper;
  column_marked_[column] = 1;
  // A long column may be tightened once by each of its rows, so it is walked only once a pass.
  constexpr int kLong = 64;
  if (column_length_[column] > kLong) return tightened_.push_back(column);
  for_links(column, [&](Link link) { row_marked_[link.row] = 1; });
}

void WorkingModel::mark_rows_of_tightened_columns() {
  std::ranges::sort(tightened_);
  tightened_.erase(std::unique(tightened_.begin(), tightened_.end()), tightened_.end());
  for (const int column : tightened_) for_links(column, [&](Link link) { row_marked_[link.row] = 1; });
  tightened_.clear();
}

void WorkingModel::shift_row_bounds(int row, double amount) {
  shifted_size_[row] += std::abs(amount);
  row_lower[row] = subtract_cleanly(row_lower[row], -amount);
  row_upper[row] = subtract_cleanly(row_upper[row], -amount);
}

void WorkingModel::add_cost(int column, double amount) {
  cost[column] += amount;
  added_cost_size_[column] += std::abs(amount);
  if (is_cost_rounding(cost[column], added_cost_size_[column])) cost[column] = 0;
  column_marked_[column] = 1;
}

void WorkingModel::mark_all() {
  std::ranges::fill(row_marked_, 1);
  std::ranges::fill(column_marked_, 1);
}

void WorkingModel::set_row_bounds(int row, double lower, double upper) {
  row_lower[row] = lower;
  row_upper[row] = upper;
  row_marked_[row] = 1;
  for_row(row, [&](int column, double /*value*/) { column_marked_[column] = 1; });
}

std::int64_t WorkingModel::count_nonzeros() const {
  std::int64_t count = 0;
  for (const int length : row_length_) count += std::max(length, 0);
  return count;
}

Model WorkingModel::extract(std::vector<int>& kept_rows, std::vector<int>& kept_columns) const {
  Model model;
  model.constant = constant;
  std::vector<int> new_row(rows());
  int nonzeros = 0;
  for (int i = 0; i < rows(); ++i) {
    if (!has_row(i)) continue;
    new_row[i] = model.matrix.rows++;
    nonzeros += row_length_[i];
    kept_rows.push_back(i);
  }
  for (int j = 0; j < columns(); ++j) {
    if (has_column(j)) kept_columns.push_back(j);
  }
  const auto select = [](const std::vector<double>& values, const std::vector<int>& kept) {
    std::vector<double> selected(kept.size());
    std::ranges::transform(kept, selected.begin(), [&](int k) { return values[k]; });
    return selected;
  };
  model.row_lower = select(row_lower, kept_rows);
  model.row_upper = select(row_upper, kept_rows);
  model.cost = select(cost, kept_columns);
  model.column_lower = select(column_lower, kept_columns);
  model.column_upper = select(column_upper, kept_columns);

  model.matrix.start.reserve(kept_columns.size() + 1);
  model.matrix.index.reserve(nonzeros);
  model.matrix.value.reserve(nonzeros);
  for (const int j : kept_columns) {
    for_column(j, [&](int row, double value) { model.matrix.push(new_row[row], value); });
    model.matrix.close_column();
  }
  return model;
}

}  // namespace ipmbench
