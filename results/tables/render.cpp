#include "ipmbench/results/tables/render.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/results/tables/panels.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

/// An estimate for \footnotesize, in tenths of a point; digits are taken as bold.
std::size_t typeset_width(std::string_view text) {
  constexpr std::string_view kNarrow = "fijlrst .,:;-()[]'", kWide = "mw=<>+%&#@\\_~";
  std::size_t width = 0;
  for (const char byte : text) {
    const bool wide = (byte >= 'A' && byte <= 'Z') || kWide.find(byte) != std::string_view::npos;
    const bool foreign = (byte & 0x80) != 0;  // It may be written as its code point.
    width += foreign ? 130 : wide ? 68 : kNarrow.find(byte) != std::string_view::npos ? 29 : 47;
  }
  return width;
}

constexpr Medium kTerminal{150, 2, character_count};
constexpr std::size_t kNoteWidth = 110;
// A letter page with margins of an inch, or A4 with margins of 2 cm.
constexpr Medium kPage{4650, 60, typeset_width};
constexpr std::size_t kPageRows = 50;
// LaTeX stops when too many floats wait for a place.
constexpr int kFloatsBeforeNewPage = 12;

using Texts = std::vector<std::string>;

std::string joined(const Texts& texts, std::string_view separator) {
  std::string result;
  for (const std::string& text : texts) result.append(&text == texts.data() ? "" : separator).append(text);
  return result;
}

/// The text that `write` gives for each of the items.
template <typename Item, typename Write>
Texts written(const std::vector<Item>& items, Write write) {
  Texts texts;
  for (const Item& item : items) texts.push_back(write(item));
  return texts;
}

bool has_groups(const Table& table) {
  return std::any_of(table.columns.begin(), table.columns.end(),
                     [](const Column& column) { return !column.group.empty(); });
}

bool starts_footer(const Table& table, std::size_t row) {
  return row + table.footer_rows == table.rows.size();
}

std::string full_name(const Column& column) {
  return column.group.empty() ? column.name : column.group + " " + column.name;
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
  // The star of the best cell stands in the gap, so that digits stay aligned.
  const auto line = [&](const std::vector<Cell>& cells) {
    std::string text;
    for (std::size_t column = 0; column < cells.size(); ++column) {
      text += aligned(shown_text(cells[column]), widths[column], table.columns[column].numeric);
      text += cells[column].best ? "* " : "  ";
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
  const auto has_best = [](const std::vector<Cell>& row) {
    return std::any_of(row.begin(), row.end(), [](const Cell& cell) { return cell.best; });
  };
  Texts notes = table.notes;
  if (std::any_of(table.rows.begin(), table.rows.end(), has_best))
    notes.insert(notes.begin(), "* is the best.");
  return notes.empty() ? text : text + '\n' + wrapped(printable(joined(notes, " ")));
}

std::string markdown_cell(const Cell& cell) {
  const std::string text = escape_markdown(shown_text(cell));
  return cell.best ? "**" + text + "**" : cell.failure.empty() ? text : "*" + text + "*";
}

std::string markdown_table(const Table& table) {
  const std::string text = "### " + escape_markdown(table.title) + "\n\n" + markdown_cells(table);
  return table.notes.empty() ? text
                             : text + '\n' + joined(written(table.notes, escape_markdown), "\n") + '\n';
}

std::string csv_cell(const Cell& cell) {
  if (!std::isnan(cell.value)) return fmt::format("{:.12g}", cell.value);
  return escape_csv(!cell.failure.empty() ? cell.failure : cell.text == "-" ? "" : cell.text);
}

std::string csv_table(const Table& table) {
  const auto heading = [](const Column& column) { return escape_csv(full_name(column)); };
  std::string text = joined(written(table.columns, heading), ",") + '\n';
  for (const std::vector<Cell>& row : table.rows) text += joined(written(row, csv_cell), ",") + '\n';
  return text;
}

std::string latex_cell(const Cell& cell) {
  const std::string text = cell.text == "-" ? "--" : escape_latex(shown_text(cell));
  return cell.best ? "\\textbf{" + text + "}" : cell.failure.empty() ? text : "\\textit{" + text + "}";
}

std::string latex_row(const Texts& cells) {
  // \relax keeps a rule from taking a name's opening parenthesis as its option.
  return (cells.front().starts_with('(') ? "\\relax" : "") + joined(cells, " & ") + " \\\\\n";
}

std::string latex_heading(const Table& table) {
  const std::vector<std::size_t> widths = column_widths(table, kPage);
  Texts names = written(table.columns, [](const Column& column) { return escape_latex(column.name); });
  Texts groups;
  std::string rules;
  for (const ColumnSpan span : column_spans(table)) {
    const std::string group = escape_latex(table.columns[span.first].group);
    groups.push_back(group.empty() ? "" : fmt::format("\\multicolumn{{{}}}{{c}}{{{}}}", span.count, group));
    if (group.empty()) continue;
    rules += fmt::format("\\cmidrule(lr){{{}-{}}}", span.first + 1, span.first + span.count);
    // TeX gives the room for a wide heading to its last column, whose figures then seem the next group's.
    if (typeset_width(table.columns[span.first].group) >= span_width(widths, span, kPage.gap)) {
      names[span.first] = fmt::format("\\makebox[{}pt][r]{{{}}}", widths[span.first] / 10, names[span.first]);
    }
  }
  return (has_groups(table) ? latex_row(groups) + rules + '\n' : "") + latex_row(names);
}

std::string latex_panel(const Table& table, bool continued) {
  std::string text = "\\begin{table}[!htbp]\n\\centering\n";
  text += continued
              ? fmt::format("\\addtocounter{{table}}{{-1}}\\caption[]{{{} (continued)}}\n",
                            escape_latex(table.title))
              : fmt::format("\\caption{{{}}}\\label{{tab:{}}}\n", escape_latex(table.title), table.name);
  const Texts alignment =
      written(table.columns, [](const Column& column) { return column.numeric ? "r" : "l"; });
  text += "\\smallskip\\footnotesize\\setlength{\\tabcolsep}{3pt}\n";
  text += "\\begin{tabular}{@{}" + joined(alignment, "") + "@{}}\n\\toprule\n" + latex_heading(table) +
          "\\midrule\n";
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    text +=
        (starts_footer(table, row) ? "\\midrule\n" : "") + latex_row(written(table.rows[row], latex_cell));
  }
  text += "\\bottomrule\n\\end{tabular}\n";
  if (!table.notes.empty()) {
    text += "\\par\\smallskip\\parbox{0.9\\linewidth}{\\scriptsize " +
            escape_latex(joined(table.notes, " ")) + "}\n";
  }
  return text + "\\end{table}\n";
}

std::string latex_tables(const std::vector<Table>& tables) {
  Texts floats;
  for (const Table& table : tables) {
    bool continued = false;
    for (const Table& strip : split_columns(table, kPage)) {
      for (const Table& panel : split_rows(strip, kPageRows)) {
        const bool crowded = !floats.empty() && floats.size() % kFloatsBeforeNewPage == 0;
        floats.push_back((crowded ? "\\clearpage\n" : "") + latex_panel(panel, continued));
        continued = true;
      }
    }
  }
  return "% Needs \\usepackage{booktabs}.\n" + joined(floats, "\n");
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
  std::string text =
      line(written(table.columns, [](const Column& column) { return escape_markdown(full_name(column)); }));
  text += line(written(table.columns, [](const Column& column) { return column.numeric ? "---:" : "---"; }));
  for (const std::vector<Cell>& row : table.rows) text += line(written(row, markdown_cell));
  return text;
}

std::string render(const std::vector<Table>& tables, TableFormat format) {
  if (format == TableFormat::latex) return latex_tables(tables);
  const auto write = format == TableFormat::text  ? text_table
                     : format == TableFormat::csv ? csv_table
                                                  : markdown_table;
  return joined(written(tables, write), "\n");
}

}  // namespace ipmbench
