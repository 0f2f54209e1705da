#include "ipmbench/results/tables/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace ipmbench {

std::vector<ColumnSpan> column_spans(const Table& table) {
  std::vector<ColumnSpan> spans;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    const std::string& group = table.columns[column].group;
    if (column == 0 || group.empty() || group != table.columns[column - 1].group)
      spans.push_back({column, 0});
    ++spans.back().count;
  }
  return spans;
}

std::string shown_text(const Cell& cell) {
  return cell.partial && !std::isnan(cell.value) ? "(" + cell.text + ")" : cell.text;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string format_significant(double value) {
  const double size = std::abs(value);
  const int decimals = size >= 99.95 || size == 0 ? 0 : size >= 9.995 ? 1 : size >= 0.9995 ? 2 : 3;
  return fixed_cell(value, decimals).text;
}

Cell fixed_cell(double value, int decimals) {
  if (!std::isfinite(value)) return {"-"};
  return {fmt::format("{:.{}f}", value, decimals), value};
}

Cell significant_cell(double value) {
  return {format_significant(value), std::isfinite(value) ? value : kMissing};
}

Cell scientific_cell(double value, int decimals) {
  if (!std::isfinite(value)) return {"-"};
  return {fmt::format("{:.{}e}", value, decimals), value};
}

void mark_least(const std::vector<Cell*>& cells) {
  const Cell* least = nullptr;
  for (const Cell* cell : cells) {
    if (cell->partial || std::isnan(cell->value)) continue;
    if (least == nullptr || cell->value < least->value) least = cell;
  }
  if (least == nullptr || cells.size() < 2) return;
  for (Cell* cell : cells) cell->best = !cell->partial && cell->text == least->text;
}

}  // namespace ipmbench
