#include "ipmbench/instances/formats/mps_columns.hpp"

#include <cmath>

#include <fmt/core.h>

#include "ipmbench/instances/formats/relaxation.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {

void MpsColumns::open(std::size_t size_hint) {
  last_column_of_row_.resize(rows_.constraints(), -1);
  // Growing would touch twice the pages, while those that stay unused cost nothing. In a fixed file an entry
  // takes 31 bytes or more, and a column seldom less than 100.
  const std::size_t entries = size_hint / 30, columns = size_hint / 100;
  model_.matrix.index.reserve(entries);
  model_.matrix.value.reserve(entries);
  model_.matrix.start.reserve(columns);
  model_.cost.reserve(columns);
  names_.reserve(columns);
}

void MpsColumns::change_column(std::string_view name) {
  const auto [column, is_new] = names_.insert(name);
  current_ = column;
  if (!is_new) return resume_column();
  columns_.push_back({.integer = integer_});
  model_.cost.push_back(0);
  model_.matrix.close_column();
}

void MpsColumns::resume_column() {
  if (columns_[current_].resumed) return;
  columns_[current_].resumed = true;
  const SparseMatrix& matrix = model_.matrix;
  for (int p = matrix.start[current_]; p < matrix.start[current_ + 1]; ++p) {
    taken_places_.insert(place_of(matrix.index[p]));
  }
}

void MpsColumns::refuse_duplicate(std::string_view row_name) const {
  lines_.fail(fmt::format("duplicate entry for row {} in column {}", quote_excerpt(row_name),
                          quote_excerpt(names_[current_])));
}

void MpsColumns::add_entry(std::string_view row_name, double value) {
  const int row = rows_.find(row_name);
  if (row == MpsRows::kDropped) return;
  if (std::isinf(value)) lines_.fail(fmt::format("infinite coefficient in row {}", quote_excerpt(row_name)));
  Column& column = columns_[current_];
  if (row == MpsRows::kObjective) {
    if (column.has_cost) refuse_duplicate(row_name);
    column.has_cost = true;
    model_.cost[current_] = value;
  } else if (column.resumed) {
    if (!taken_places_.insert(place_of(row)).second) refuse_duplicate(row_name);
    late_entries_.push_back({row, current_, value});
  } else {
    if (last_column_of_row_[row] == current_) refuse_duplicate(row_name);
    last_column_of_row_[row] = current_;
    has_zeros_ |= value == 0;
    model_.matrix.push(row, value);
    ++model_.matrix.start.back();
  }
}

// Bounds mostly come in the order of the columns, which spares a look-up far away in memory.
int MpsColumns::find(std::string_view name) const {
  for (const int guess : {last_bounded_ + 1, last_bounded_}) {
    if (guess < names_.size() && names_[guess] == name) return guess;
  }
  return names_.find(name);
}

void MpsColumns::give_default_bounds() {
  model_.column_lower.resize(columns_.size(), 0);
  model_.column_upper.resize(columns_.size(), kInfinity);
}

/// Bounds of different types build on one another, but readers disagree on two values of one type.
void MpsColumns::check_bound(BoundType type, int column, double value) {
  Column& state = columns_[column];
  const bool up = type == BoundType::up, lo = type == BoundType::lo, fx = type == BoundType::fx;
  const bool repeated = (up && state.has_up) || (lo && state.has_lo) || (fx && state.has_fx);
  if (repeated && value != (lo ? model_.column_lower : model_.column_upper)[column]) {
    lines_.fail(fmt::format("duplicate bound for column {}", quote_excerpt(names_[column])));
  }
  state.has_up |= up;
  state.has_lo |= lo;
  state.has_fx |= fx;
}

int MpsColumns::bounded_column(std::string_view name) {
  if (const int column = find(name); column != NameTable::kAbsent) return last_bounded_ = column;
  integer_ = false;
  change_column(name);
  only_in_bounds_.push_back(current_);
  return last_bounded_ = current_;
}

void MpsColumns::set_bound(BoundType type, int column, double value) {
  give_default_bounds();
  check_bound(type, column, value);

  using enum BoundType;
  Column& state = columns_[column];
  double &lower = model_.column_lower[column], &upper = model_.column_upper[column];
  if (type == lo || type == li || type == fx) lower = value;
  if (type == up || type == ui || type == fx) upper = value;
  if (type == mi || type == fr) lower = -kInfinity;
  if (type == pl || type == fr) upper = kInfinity;
  if (type == sc) upper = value != 0 ? value : kInfinity;
  if (type == bv) lower = 0, upper = 1;
  state.has_bound = true;
  state.has_lower |= type != up && type != ui && type != pl && type != sc;
  state.integer |= type == bv || type == li || type == ui;
  state.semicontinuous |= type == sc;
  if (lower == kInfinity || upper == -kInfinity) {
    lines_.fail(
        fmt::format("column {} cannot have an infinite bound of this sign", quote_excerpt(names_[column])));
  }
}

void MpsColumns::warn_of(std::string_view matter, const std::vector<int>& columns) {
  if (columns.empty()) return;
  lines_.warn(fmt::format("{}, for column {}{}", matter, quote_excerpt(names_[columns[0]]),
                          columns.size() > 1 ? fmt::format(" and {} more", columns.size() - 1) : ""));
}

void MpsColumns::finish_bounds() {
  give_default_bounds();
  bool any_semicontinuous = false;
  std::vector<int> freed;
  for (int j = 0; j < names_.size(); ++j) {
    const Column& column = columns_[j];
    if (column.integer && !column.has_bound) model_.column_upper[j] = 1;
    if (!column.has_lower && model_.column_upper[j] < 0) {
      model_.column_lower[j] = -kInfinity;
      freed.push_back(j);
    }
    if (column.semicontinuous) relax_semicontinuous(model_, j);
    if (column.integer) ++model_.relaxed_integers;
    any_semicontinuous |= column.semicontinuous;
  }
  if (model_.relaxed_integers > 0) lines_.warn(kIntegersRelaxed);
  if (any_semicontinuous) lines_.warn(kSemicontinuousRelaxed);
  warn_of("a negative upper bound with no lower bound makes the lower bound -infinity", freed);
  warn_of("a name in BOUNDS that is not in COLUMNS is taken as unused, with no cost or entry",
          only_in_bounds_);
}

void MpsColumns::finish_matrix() {
  SparseMatrix& matrix = model_.matrix;
  matrix.rows = rows_.constraints();
  if (late_entries_.empty() && !has_zeros_) return;
  for (int j = 0; j < matrix.columns(); ++j) {
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      late_entries_.push_back({matrix.index[p], j, matrix.value[p]});
    }
  }
  matrix = matrix_from_entries(matrix.rows, matrix.columns(), late_entries_);
}

void MpsColumns::finish() {
  finish_bounds();
  finish_matrix();
  // In huge pages the unused ends of what `open` set aside do cost memory.
  model_.matrix.index.shrink_to_fit();
  model_.matrix.value.shrink_to_fit();
  model_.matrix.start.shrink_to_fit();
  model_.cost.shrink_to_fit();
  model_.column_names = names_.names();
}

}  // namespace ipmbench
