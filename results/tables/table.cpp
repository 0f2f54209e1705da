#include "ipmbench/results/tables/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "ipmbench/results/statistics/marks.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

constexpr std::size_t kFewestRepeats = 3;

bool repeats_one_figure(const Table& table, std::size_t column) {
  const std::size_t body = table.rows.size() - table.footer_rows;
  if (!table.columns[column].numeric || table.columns[column].stays || body < kFewestRepeats) return false;
  const Cell& first = table.rows.front()[column];
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    const Cell& cell = table.rows[row][column];
    if (row >= body && cell.text.empty()) continue;
    if (shown_text(cell) != first.text || !cell.marks.empty() || std::isnan(cell.value)) return false;
  }
  return true;
}

void mark_least_in_league(const std::vector<Cell*>& cells) {
  const Cell* least = nullptr;
  int rivals = 0;
  for (const Cell* cell : cells) {
    if (cell->unfinished || !cell->is_ranked) continue;
    const bool whole = !cell->partial && !std::isnan(cell->value);
    rivals += whole || cell->partial || !cell->failure.empty() ? 1 : 0;
    if (whole && (least == nullptr || cell->value < least->value)) least = cell;
  }
  if (least == nullptr || rivals < 2) return;
  for (Cell* cell : cells)
    cell->best = !cell->partial && !cell->penalized && cell->is_ranked && cell->text == least->text;
}

}  // namespace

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

bool starts_footer(const Table& table, std::size_t row) {
  return row + table.footer_rows == table.rows.size();
}

Table for_reading(Table table, std::set<std::string>& said) {
  Texts constants;
  for (std::size_t column = 1; column < table.columns.size();) {
    // The last column of figures is the table.
    if (table.columns.size() == 2 || !repeats_one_figure(table, column)) {
      ++column;
      continue;
    }
    constants.push_back(full_name(table.columns[column]) + " is " + table.rows.front()[column].text);
    const auto offset = static_cast<std::ptrdiff_t>(column);
    table.columns.erase(table.columns.begin() + offset);
    for (std::vector<Cell>& row : table.rows) row.erase(row.begin() + offset);
  }
  std::string marks;
  for (const std::vector<Cell>& row : table.rows) {
    for (const Cell& cell : row) marks += cell.marks;
  }
  for (const std::string& note : marks_notes(marks)) table.notes.push_back(note);
  for (Texts* const sentences : {&table.notes, &table.advice})
    std::erase_if(*sentences, [&](const std::string& sentence) { return !said.insert(sentence).second; });
  if (!constants.empty())
    table.notes.insert(table.notes.begin(), "In every row, " + joined(constants, "; ") + ".");
  return table;
}

Texts notes_and_advice(const Table& table) {
  Texts sentences = table.notes;
  sentences.insert(sentences.end(), table.advice.begin(), table.advice.end());
  return sentences;
}

bool is_parenthesized(const Cell& cell) {
  return cell.partial && !std::isnan(cell.value);
}

std::string full_name(const Column& column) {
  return column.group.empty() ? column.name : column.group + " " + column.name;
}

std::string shown_text(const Cell& cell) {
  return is_parenthesized(cell) ? "(" + cell.text + ")" : cell.text;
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
  return {format_significant(value), std::isfinite(value) ? value : kUnknown};
}

Cell scientific_cell(double value, int decimals) {
  if (!std::isfinite(value)) return {"-"};
  return {fmt::format("{:.{}e}", value, decimals), value};
}

Cell interval_cell(double low, double high) {
  if (std::isnan(low) || std::isnan(high)) return {"-"};
  return {.text = fmt::format("{:.2f} to {:.2f}", low, high), .low = low, .high = high};
}

Column interval_column(const std::string& group) {
  return {.name = "95% interval", .group = group, .interval = true};
}

void add_range_columns(Table& table) {
  const std::size_t before = table.columns.size();
  for (auto column = std::ssize(table.columns) - 1; column > 0; --column) {
    if (std::ranges::all_of(table.rows,
                            [&](const std::vector<Cell>& row) { return row[column].range.empty(); }))
      continue;
    const Column& of = table.columns[column];
    table.columns.insert(table.columns.begin() + column + 1,
                         {.name = of.name + " range", .group = of.group, .interval = true, .brief = "range"});
    for (std::vector<Cell>& row : table.rows)
      row.insert(row.begin() + column + 1,
                 {.text = row[column].range, .low = row[column].low, .high = row[column].high});
  }
  if (table.columns.size() == before) return;
  table.notes.emplace_back(
      "A range runs from the least to the most of the solved shuffles; that of a total is over the totals of "
      "the "
      "single shuffles, less any with a failure.");
}

void mark_least(const std::vector<Cell*>& cells) {
  std::map<League, std::vector<Cell*>> leagues;
  for (Cell* cell : cells) leagues[cell->league].push_back(cell);
  for (const auto& league : leagues) mark_least_in_league(league.second);
}

}  // namespace ipmbench
