#include "ipmbench/instances/formats/mps_rows.hpp"

#include <cmath>

#include <fmt/core.h>

#include "ipmbench/instances/formats/numbers.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {

void MpsRows::declare(std::string_view type, std::string_view name) {
  if (closed_) lines_.fail("rows must be declared before the columns");
  const char letter = type.size() == 1 ? to_upper_case(type)[0] : '?';
  if (std::string_view("NLGE").find(letter) == std::string_view::npos) {
    lines_.fail(fmt::format("unknown row type {}; expected N, L, G or E", quote_excerpt(type)));
  }
  const bool unbound = letter == 'N';
  if ((unbound ? constraints_ : unbound_).contains(name) ||
      !(unbound ? unbound_ : constraints_).insert(name).second) {
    lines_.fail(fmt::format("duplicate row {}", quote_excerpt(name)));
  }
  if (!unbound) rows_.push_back({.type = letter});
}

void MpsRows::name_objective(std::string_view name) {
  if (closed_ && unbound_.find(name) != objective_) lines_.fail("OBJNAME must come before the columns");
  objective_name_ = name;
}

void MpsRows::close() {
  if (closed_) return;
  closed_ = true;
  if (objective_name_.empty()) return;
  objective_ = unbound_.find(objective_name_);
  if (objective_ == NameTable::kAbsent) {
    lines_.fail(fmt::format("OBJNAME names {}, which is no N row", quote_excerpt(objective_name_)));
  }
}

int MpsRows::find_unbound(std::string_view name) const {
  const int row = unbound_.find(name);
  if (row == NameTable::kAbsent) lines_.fail(fmt::format("unknown row {}", quote_excerpt(name)));
  return row == objective_ ? kObjective : kDropped;
}

void MpsRows::mark_given(bool& given, std::string_view what, std::string_view name) const {
  if (given) lines_.fail(fmt::format("duplicate {} entry for row {}", what, quote_excerpt(name)));
  given = true;
}

void MpsRows::set_right_hand_side(std::string_view name, double value) {
  const int index = find(name);
  if (index == kDropped) return;
  Row& row = index == kObjective ? objective_row_ : rows_[index];
  mark_given(row.has_right_hand_side, "RHS", name);
  row.right_hand_side = index == kObjective ? value : as_bound(value);
  if (std::isinf(row.right_hand_side) && row.type != (value > 0 ? 'L' : 'G')) {
    lines_.fail(
        fmt::format("row {} cannot have an infinite right-hand side of this sign", quote_excerpt(name)));
  }
}

void MpsRows::set_range(std::string_view name, long double range) {
  const int row = find(name);
  if (row < 0) return lines_.warn("a range on an N row is ignored");
  mark_given(rows_[row].has_range, "RANGES", name);
  ranges_.push_back({range, row});
}

void MpsRows::finish(Model& model) const {
  model.constant = 0 - objective_row_.right_hand_side;  // Not negated, which would give -0.
  model.row_names = constraints_.names();
  model.row_lower.reserve(rows_.size());
  model.row_upper.reserve(rows_.size());
  for (const Row& row : rows_) {
    model.row_lower.push_back(row.type == 'L' ? -kInfinity : row.right_hand_side);
    model.row_upper.push_back(row.type == 'G' ? kInfinity : row.right_hand_side);
  }
  for (const Range& range : ranges_) {
    const Row& row = rows_[range.row];
    if (std::isinf(row.right_hand_side)) continue;
    const bool upward = row.type == 'G' || (row.type == 'E' && range.value > 0);
    const long double width = std::abs(range.value);
    (upward ? model.row_upper : model.row_lower)[range.row] =
        as_bound(range_end(row.right_hand_side, upward ? width : -width));
  }
}

}  // namespace ipmbench
