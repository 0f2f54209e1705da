#include "ipmbench/results/tables/render.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/results/tables/latex.hpp"
#include "ipmbench/results/tables/panels.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

constexpr std::size_t kNoteWidth = 110;
constexpr double kNarrowestPage = 200, kWidestPage = 2000;

std::string text_marks(const Cell& cell) {
  return cell.marks.empty() ? "" : "^" + cell.marks;
}

std::size_t marks_width(const Table& table, std::size_t column) {
  std::size_t width = 0;
  for (const std::vector<Cell>& row : table.rows) width = std::max(width, text_marks(row[column]).size());
  return width;
}

std::size_t marked_column_width(const Table& table, std::size_t column) {
  return widest_text(table, column, {.text_width = character_count}) + marks_width(table, column);
}

constexpr Medium kTerminal{150, 2, character_count, marked_column_width};

bool has_groups(const Table& table) {
  return std::any_of(table.columns.begin(), table.columns.end(),
                     [](const Column& column) { return !column.group.empty(); });
}

std::string aligned(std::string_view text, std::size_t width, bool right) {
  const std::string padding(width - std::min(width, character_count(text)), ' ');
  return right ? padding + printable(text) : printable(text) + padding;
}

std::string trimmed_line(std::string line) {
  return line.erase(line.find_last_not_of(' ') + 1) + '\n';
}

std::string wrapped(std::string text) {
  for (std::size_t start = 0; text.size() - start > kNoteWidth;) {
    const std::size_t space = text.rfind(' ', start + kNoteWidth);
    if (space == std::string::npos || space < start) break;
    text[space] = '\n';
    start = space + 1;
  }
  return text + '\n';
}

std::string text_panel(const Table& table) {
  const std::vector<std::size_t> widths = column_widths(table, kTerminal);
  std::vector<std::size_t> room;
  for (std::size_t column = 0; column < widths.size(); ++column) room.push_back(marks_width(table, column));
  // Marks and the star of the best cell stand to the right, so that digits stay aligned.
  const auto line = [&](const std::vector<Cell>& cells) {
    std::string text;
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const Cell& cell = cells[column];
      const std::size_t width = table.columns[column].numeric ? widths[column] - room[column] : 0;
      text += aligned(aligned(shown_text(cell), width, true) + text_marks(cell) + (cell.best ? "*" : ""),
                      widths[column] + kTerminal.gap, false);
    }
    return trimmed_line(text);
  };
  std::string groups;
  std::size_t edge = 0;
  std::vector<Cell> names;
  for (const ColumnSpan span : column_spans(table)) {
    const std::size_t start = edge;
    for (std::size_t column = span.first; column < span.first + span.count; ++column) {
      edge += widths[column] + kTerminal.gap;
      names.push_back({table.columns[column].name});
    }
    groups += aligned(table.columns[span.first].group, edge - start - kTerminal.gap, true) + "  ";
  }
  const std::string rule = std::string(edge - kTerminal.gap, '-') + '\n';
  std::string text = (has_groups(table) ? trimmed_line(groups) : "") + line(names) + rule;
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    text += (starts_footer(table, row) ? rule : "") + line(table.rows[row]);
  }
  return text;
}

std::string text_table(const Table& table) {
  std::string text = printable(table.title) + "\n\n";
  text += joined(written(split_columns(table, kTerminal), text_panel), "\n");
  const Texts notes = notes_and_advice(table);
  return notes.empty() ? text : text + '\n' + wrapped(printable(joined(notes, " ")));
}

bool has_best(const Table& table) {
  return std::ranges::any_of(
      table.rows, [](const std::vector<Cell>& row) { return std::ranges::any_of(row, &Cell::best); });
}

/// A bar would end a cell, and an angle bracket begin an element.
std::string markdown_formula(std::string_view formula) {
  std::string text;
  for (const char byte : formula)
    text += byte == '|'   ? (text.ends_with('\\') ? "Vert " : "\\vert ")
            : byte == '<' ? "\\lt "
            : byte == '>' ? "\\gt "
                          : std::string(1, byte);
  return text;
}

std::string markdown_text(const Table& table, std::string_view text) {
  return with_formulas(text, table.formulas, escape_markdown, markdown_formula);
}

std::string markdown_cell(const Table& table, const Cell& cell) {
  const std::string text = markdown_text(table, shown_text(cell));
  const std::string stars = cell.best ? "**" : cell.failure.empty() ? "" : "*";
  return stars + text + stars + (cell.marks.empty() ? "" : "<sup>" + cell.marks + "</sup>");
}

std::string markdown_table(const Table& table) {
  const std::string text = "### " + markdown_text(table, table.title) + "\n\n" + markdown_cells(table);
  const Texts notes =
      written(notes_and_advice(table), [&](const std::string& note) { return markdown_text(table, note); });
  return notes.empty() ? text : text + '\n' + joined(notes, "\n") + '\n';
}

std::string csv_cell(const Cell& cell) {
  if (!std::isnan(cell.value)) return fmt::format("{:.12g}", cell.value);
  return escape_csv(!cell.failure.empty() ? cell.failure : cell.text == "-" ? "" : cell.text);
}

/// Columns of marks come last, so that the others have their places with or without them.
std::string csv_table(const Table& table) {
  std::vector<Texts> lines(table.rows.size() + 1);
  const auto add_column = [&](const std::string& name, std::size_t column, auto write) {
    lines.front().push_back(escape_csv(name));
    for (std::size_t row = 0; row < table.rows.size(); ++row)
      lines[row + 1].push_back(write(table.rows[row][column]));
  };
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    const std::string name = full_name(table.columns[column]);
    if (table.columns[column].interval) {
      add_column(name + " low", column, [](const Cell& cell) { return csv_cell({.value = cell.low}); });
      add_column(name + " high", column, [](const Cell& cell) { return csv_cell({.value = cell.high}); });
    } else {
      add_column(name, column, csv_cell);
    }
  }
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    if (marks_width(table, column) == 0) continue;
    add_column(full_name(table.columns[column]) + " marks", column,
               [](const Cell& cell) { return cell.marks; });
  }
  return joined(written(lines, [](const Texts& fields) { return joined(fields, ",") + '\n'; }), "");
}

}  // namespace

TableFormat parse_table_format(std::string_view name) {
  constexpr std::array<std::string_view, 4> kNames{"text", "markdown", "latex", "csv"};
  const auto* const found = std::find(kNames.begin(), kNames.end(), name);
  if (found == kNames.end()) {
    throw InputError(
        fmt::format("unknown format '{}'; the choices are text, markdown, latex and csv", printable(name)));
  }
  return static_cast<TableFormat>(found - kNames.begin());
}

std::string markdown_cells(const Table& table) {
  const auto line = [](const Texts& cells) { return "| " + joined(cells, " | ") + " |\n"; };
  std::string text = line(
      written(table.columns, [&](const Column& column) { return markdown_text(table, full_name(column)); }));
  text += line(written(table.columns, [](const Column& column) { return column.numeric ? "---:" : "---"; }));
  for (const std::vector<Cell>& row : table.rows)
    text += line(written(row, [&](const Cell& cell) { return markdown_cell(table, cell); }));
  return text;
}

std::string render(const std::vector<Table>& tables, TableFormat format, double latex_width) {
  if (format == TableFormat::csv) return joined(written(tables, csv_table), "\n");
  std::vector<Table> read;
  std::set<std::string> said;
  for (Table table : tables) {
    if (format == TableFormat::text && has_best(table))
      table.notes.insert(table.notes.begin(), "* is the best.");
    read.push_back(for_reading(std::move(table), said));
  }
  if (format != TableFormat::latex)
    return joined(written(read, format == TableFormat::text ? text_table : markdown_table), "\n");
  if (!(latex_width >= kNarrowestPage && latex_width <= kWidestPage)) {
    throw InputError(fmt::format("the width must be from {} to {} points, not {}", kNarrowestPage,
                                 kWidestPage, latex_width));
  }
  return latex_tables(read, latex_width);
}

}  // namespace ipmbench
