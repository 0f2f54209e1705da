#include "ipmbench/results/tables/latex.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/results/statistics/noise.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/results/tables/typeset.hpp"
#include "ipmbench/support/text.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

// Heights are in lines of 9.5 points, of which the text block of article has 57.
constexpr std::size_t kFloatLines = 53, kRuleLines = 3, kMostNoteLines = 16, kFewestRows = 4;
constexpr std::size_t kWidestGap = 120;
// LaTeX stops when too many floats wait for a place.
constexpr std::size_t kFloatsBeforeNewPage = 12;

// A size of its own keeps the widths right in a class of 11 or 12 points. The series b, unlike bx, has
// digits as wide as the others, so that the best figure stays aligned.
constexpr const char* kTableStyle =
    "\\smallskip\\fontsize{8}{9.5}\\selectfont\\renewcommand{\\bfdefault}{b}"
    "\n";

/// A piece of a float that is not broken across pages.
struct Block {
  std::string text;
  std::size_t lines = 0;
};

std::size_t line_count(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count(text, '\n')) + 1;
}

std::string escaped_lines(const Table& table, std::string_view text, std::string_view separator) {
  const auto escaped = [&](std::string_view line) {
    return with_formulas(line, table.formulas, escape_latex);
  };
  return joined(written(split_at(text, '\n'), escaped), separator);
}

/// `anchor` is t or b: the line that stands on the row's baseline.
std::string stacked(const Table& table, std::string_view text, char anchor, char alignment) {
  std::string lines = escaped_lines(table, text, "\\\\");
  if (line_count(text) == 1) return lines;
  return fmt::format("\\begin{{tabular}}[{}]{{@{{}}{}@{{}}}}{}\\end{{tabular}}", anchor, alignment, lines);
}

std::string latex_cell(const Table& table, const Cell& cell, const Column& column, std::size_t decimals) {
  std::string text = cell.text == "-" ? "--" : stacked(table, cell.text, 't', column.numeric ? 'r' : 'l');
  if (cell.best || !cell.failure.empty()) text = (cell.best ? "\\textbf{" : "\\textit{") + text + "}";
  std::string tail = cell.marks.empty() ? "" : "\\textsuperscript{" + escape_latex(cell.marks) + "}";
  if (is_parenthesized(cell)) {
    text.insert(0, "(");
    tail.insert(0, ")");
  }
  if (!column.numeric) return text + tail;
  if (!tail.empty()) text += "\\rlap{" + tail + "}";
  const std::size_t own = decimals_of(cell).size();
  if (std::isnan(cell.value) || own == decimals) return text;
  return text + "\\phantom{" + ("." + std::string(decimals - 1, '0')).substr(own) + "}";
}

std::string latex_row(const Texts& cells) {
  // \relax keeps a rule from taking a name's opening parenthesis as its option.
  return (cells.front().starts_with('(') ? "\\relax" : "") + joined(cells, " & ") + " \\\\\n";
}

Block latex_heading(const Table& table, const Medium& page) {
  const std::vector<std::size_t> widths = column_widths(table, page);
  Texts names, groups;
  std::size_t name_lines = 0, group_lines = 0;
  for (const Column& column : table.columns) {
    names.push_back(stacked(table, column.name, 'b', column.numeric ? 'r' : 'l'));
    name_lines = std::max(name_lines, line_count(column.name));
  }
  std::string rules;
  for (const ColumnSpan span : column_spans(table)) {
    const std::string& group = table.columns[span.first].group;
    groups.push_back(group.empty() ? ""
                                   : fmt::format("\\multicolumn{{{}}}{{c}}{{{}}}", span.count,
                                                 stacked(table, group, 'b', 'c')));
    if (group.empty()) continue;
    group_lines = std::max(group_lines, line_count(group) + 1);
    rules += fmt::format("\\cmidrule(lr){{{}-{}}}", span.first + 1, span.first + span.count);
    // TeX gives the room for a wide heading to its last column, whose figures then seem the next group's.
    if (typeset_width(group) >= span_width(widths, span, page.gap)) {
      const std::size_t room = widths[span.first] - column_overhang(table, span.first);
      names[span.first] = fmt::format("\\makebox[{}pt][r]{{{}}}", room / 10, names[span.first]);
    }
  }
  return {(group_lines > 0 ? latex_row(groups) + rules + '\n' : "") + latex_row(names),
          name_lines + group_lines};
}

std::string column_formats(const Table& table, std::size_t gap) {
  std::string formats = "@{}";
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    const bool last = column + 1 == table.columns.size();
    const std::size_t overhang = column_overhang(table, column);
    formats += table.columns[column].numeric ? 'r' : 'l';
    if (overhang > 0) {
      formats +=
          fmt::format("@{{\\hspace{{{:g}pt}}}}", static_cast<double>(overhang + (last ? 0 : gap)) / 10);
    } else if (last) {
      formats += "@{}";
    }
  }
  return formats;
}

std::size_t row_lines(const std::vector<Cell>& row) {
  std::size_t lines = 1;
  for (const Cell& cell : row) lines = std::max(lines, line_count(cell.text));
  return lines;
}

/// The columns move apart as far as the page has room, up to LaTeX's usual distance.
std::size_t column_gap(const Table& table, const Medium& page) {
  const std::size_t count = table.columns.size();
  const std::size_t used = span_width(column_widths(table, page), {0, count}, page.gap);
  return std::min(page.gap + (page.width - std::min(used, page.width)) / count, kWidestGap);
}

Block latex_panel(const Table& table, const Medium& page) {
  const Block heading = latex_heading(table, page);
  const std::size_t gap = column_gap(table, page);
  Block block{fmt::format("\\setlength{{\\tabcolsep}}{{{:g}pt}}\n", static_cast<double>(gap) / 20) +
                  "\\begin{tabular}{" + column_formats(table, gap) + "}\n\\toprule\n" + heading.text +
                  "\\midrule\n",
              heading.lines + kRuleLines};
  std::vector<std::size_t> decimals;
  for (std::size_t column = 0; column < table.columns.size(); ++column)
    decimals.push_back(column_decimals(table, column));
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    Texts cells;
    for (std::size_t column = 0; column < table.columns.size(); ++column)
      cells.push_back(latex_cell(table, table.rows[row][column], table.columns[column], decimals[column]));
    block.text += (starts_footer(table, row) ? "\\midrule\n" : "") + latex_row(cells);
    block.lines += row_lines(table.rows[row]);
  }
  block.text += "\\bottomrule\n\\end{tabular}\\par\\smallskip\n";
  return block;
}

Block latex_notes(const Table& table, const Medium& page) {
  if (table.notes.empty()) return {};
  const std::string text =
      broken_into_lines(joined(table.notes, " "), page.width, page.width, table.formulas);
  return {"{\\fontsize{7}{8.5}\\selectfont\\raggedright\n" + escaped_lines(table, text, "\n") + "\\par}\n",
          line_count(text)};
}

/// As few as the page allows, and as narrow as that number allows, so that the last is no remnant.
std::vector<Table> even_strips(const Table& table, Medium page) {
  std::vector<Table> strips = split_columns(table, page);
  for (std::size_t step = page.width / 4; strips.size() > 1 && step > page.gap; step /= 2) {
    Medium narrower = page;
    narrower.width -= step;
    std::vector<Table> candidate = split_columns(table, narrower);
    if (candidate.size() > strips.size()) continue;
    strips = std::move(candidate);
    page = narrower;
  }
  return strips;
}

/// The panels, each of at most `room` lines.
std::vector<Block> latex_panels(const Table& table, const Medium& page, std::size_t room) {
  std::vector<Block> blocks;
  for (const Table& strip : even_strips(fitted(table, page), page)) {
    std::size_t tallest = 1;
    for (const std::vector<Cell>& row : strip.rows) tallest = std::max(tallest, row_lines(row));
    const std::size_t frame = latex_heading(strip, page).lines + kRuleLines + strip.footer_rows;
    const std::size_t rows = std::max((room - std::min(room, frame)) / tallest, kFewestRows);
    for (const Table& panel : split_rows(strip, rows)) blocks.push_back(latex_panel(panel, page));
  }
  return blocks;
}

Texts latex_floats(const Table& table, const Medium& page) {
  // A caption is set half as large again as the table.
  const std::string title =
      broken_into_lines(table.title, page.width * 2 / 3, page.width * 2 / 3, table.formulas);
  const std::size_t room = kFloatLines - std::min(2 * line_count(title), kFloatLines / 2);
  const Block notes = latex_notes(table, page);
  const bool notes_apart = notes.lines > kMostNoteLines;
  std::vector<Block> blocks = latex_panels(table, page, room - (notes_apart ? 0 : notes.lines));
  if (!notes_apart && !blocks.empty()) {
    blocks.back().text += notes.text;
    blocks.back().lines += notes.lines;
  }

  const std::string caption = escaped_lines(table, title, " ");
  Texts floats;
  for (std::size_t next = 0; next < blocks.size();) {
    std::string text = "\\begin{table}[!htbp]\n\\centering\n";
    text += floats.empty()
                ? fmt::format("\\caption{{{}}}\\label{{{}}}\n", caption,
                              table.label.empty() ? "tab:" + table.name : table.label)
                : fmt::format("\\addtocounter{{table}}{{-1}}\\caption[]{{{} (continued)}}\n", caption);
    text += kTableStyle;
    std::size_t lines = 0;
    do {
      lines += blocks[next].lines;
      text += blocks[next++].text;
    } while (next < blocks.size() && lines + blocks[next].lines <= room);
    floats.push_back(text + "\\end{table}\n");
  }
  if (notes_apart && !floats.empty()) floats.back() += "\n" + notes.text;
  return floats;
}

}  // namespace

std::string latex_tables(const std::vector<Table>& tables, double width) {
  // A group's heading at the right edge brings half a gap with it.
  const Medium page = page_of_width(static_cast<std::size_t>(10 * width) - kColumnGap / 2);
  Texts floats;
  std::string comments = "% Needs \\usepackage{booktabs}.\n";
  for (Table table : tables) {
    // These are for the author, not for the paper's readers.
    const auto is_on_noise = [](const std::string& note) {
      return note.find(kNoisyTimes) != std::string::npos;
    };
    std::ranges::copy_if(table.notes, std::back_inserter(table.advice), is_on_noise);
    std::erase_if(table.notes, is_on_noise);
    for (const std::string& sentence : table.advice) comments += "% " + printable(sentence) + "\n";
    for (const std::string& text : latex_floats(table, page)) {
      const bool crowded = !floats.empty() && floats.size() % kFloatsBeforeNewPage == 0;
      floats.push_back((crowded ? "\\clearpage\n" : "") + text);
    }
  }
  return comments + joined(floats, "\n");
}

}  // namespace ipmbench
