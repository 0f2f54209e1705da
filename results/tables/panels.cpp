#include "ipmbench/results/tables/panels.hpp"

#include <algorithm>
#include <numeric>

namespace ipmbench {
namespace {

void append_columns(const Table& table, ColumnSpan span, Table& panel) {
  panel.rows.resize(table.rows.size());
  for (std::size_t column = span.first; column < span.first + span.count; ++column) {
    panel.columns.push_back(table.columns[column]);
    for (std::size_t row = 0; row < table.rows.size(); ++row)
      panel.rows[row].push_back(table.rows[row][column]);
  }
}

/// A group stays in one panel unless it is too wide for any.
std::vector<ColumnSpan> unbroken_spans(const Table& table, const std::vector<std::size_t>& widths,
                                       const Medium& medium) {
  std::vector<ColumnSpan> spans;
  for (const ColumnSpan span : column_spans(table)) {
    const bool fits = widths.front() + medium.gap + span_width(widths, span, medium.gap) <= medium.width;
    const std::size_t count = fits ? span.count : 1;
    for (std::size_t first = span.first; first < span.first + span.count; first += count)
      spans.push_back({first, count});
  }
  return spans;
}

}  // namespace

std::size_t span_width(const std::vector<std::size_t>& widths, ColumnSpan span, std::size_t gap) {
  const std::size_t* const first = widths.data() + span.first;
  return std::accumulate(first, first + span.count, gap * (span.count - 1));
}

std::size_t widest_text(const Table& table, std::size_t column, const Medium& medium) {
  std::size_t width = medium.text_width(table.columns[column].name);
  for (const std::vector<Cell>& row : table.rows)
    width = std::max(width, medium.text_width(shown_text(row[column])));
  return width;
}

std::vector<std::size_t> column_widths(const Table& table, const Medium& medium) {
  std::vector<std::size_t> widths;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    widths.push_back(medium.column_width != nullptr ? medium.column_width(table, column)
                                                    : widest_text(table, column, medium));
  }
  for (const ColumnSpan span : column_spans(table)) {
    const std::size_t needed = medium.text_width(table.columns[span.first].group);
    widths[span.first] += needed - std::min(needed, span_width(widths, span, medium.gap));
  }
  return widths;
}

std::vector<Table> split_columns(const Table& table, const Medium& medium) {
  const std::vector<std::size_t> widths = column_widths(table, medium);
  std::vector<Table> panels;
  std::size_t used = 0;
  for (const ColumnSpan span : unbroken_spans(table, widths, medium)) {
    const std::size_t needed = medium.gap + span_width(widths, span, medium.gap);
    if (panels.empty() || (used + needed > medium.width && panels.back().columns.size() > 1)) {
      panels.push_back({.name = table.name,
                        .title = table.title,
                        .footer_rows = table.footer_rows,
                        .formulas = table.formulas});
      append_columns(table, {0, 1}, panels.back());
      used = widths.front();
    }
    if (span.first == 0) continue;
    append_columns(table, span, panels.back());
    used += needed;
  }
  if (!panels.empty()) panels.back().notes = table.notes;
  return panels;
}

std::vector<Table> split_rows(const Table& table, std::size_t most_rows) {
  const std::size_t body = table.rows.size() - table.footer_rows;
  const std::size_t count = std::max<std::size_t>((body + most_rows - 1) / most_rows, 1);
  std::vector<Table> panels(
      count,
      {.name = table.name, .title = table.title, .columns = table.columns, .formulas = table.formulas});
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    panels[row < body ? row * count / body : count - 1].rows.push_back(table.rows[row]);
  }
  panels.back().footer_rows = table.footer_rows;
  panels.back().notes = table.notes;
  return panels;
}

}  // namespace ipmbench
