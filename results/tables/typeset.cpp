#include "ipmbench/results/tables/typeset.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

constexpr std::size_t kGroupLine = 550, kNameLine = 900;
constexpr std::size_t kCodePoint = 500;  ///< As in (U+4E2D).

bool continues_character(char byte) {
  return (byte & 0xC0) == 0x80;
}

std::size_t byte_width(char byte) {
  constexpr std::array<std::pair<std::string_view, std::size_t>, 7> kWidths{{{"il.,:;[]'!", 24},
                                                                             {"fj -", 29},
                                                                             {"rst()I", 34},
                                                                             {"cez", 38},
                                                                             {"0123456789ago/", 43},
                                                                             {"bdhknpquvxy", 48},
                                                                             {"MW", 88}}};
  if ((byte & 0x80) != 0) return continues_character(byte) ? 0 : 88;
  for (const auto& [characters, width] : kWidths) {
    if (characters.find(byte) != std::string_view::npos) return width;
  }
  return 71;
}

std::size_t aligned_column_width(const Table& table, std::size_t column) {
  const bool numeric = table.columns[column].numeric;
  const std::size_t decimals = column_decimals(table, column);
  std::size_t width = typeset_width(table.columns[column].name);
  for (const std::vector<Cell>& row : table.rows) {
    const Cell& cell = row[column];
    std::size_t own = typeset_width(shown_text(cell));
    if (!cell.failure.empty()) own += own / 8;  // Italics are wider.
    if (!numeric) own += typeset_width(cell.marks);
    if (numeric && !std::isnan(cell.value)) {
      own +=
          typeset_width(std::string(".000000000000").substr(0, decimals)) - typeset_width(decimals_of(cell));
    }
    width = std::max(width, own);
  }
  return width + column_overhang(table, column);
}

Table with_lines(Table table, bool tight_headings, std::size_t name_line, const Medium& page) {
  const std::size_t widest = page.width / 3;
  for (Column& column : table.columns) {
    const bool brief = tight_headings && !column.brief.empty();
    column.name = broken_into_lines(brief ? column.brief : column.name, tight_headings ? 0 : widest, widest,
                                    table.formulas);
    column.group =
        broken_into_lines(column.group, tight_headings ? kGroupLine : widest, widest, table.formulas);
  }
  for (std::vector<Cell>& row : table.rows) {
    for (Cell& cell : row) cell.text = broken_into_lines(cell.text, name_line, name_line, table.formulas);
  }
  return table;
}

}  // namespace

std::size_t typeset_width(std::string_view text) {
  std::size_t widest = 0, width = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool spelt_out = (text[at] & 0xC0) == 0xC0 && escape_latex(text.substr(at, 4)).starts_with("(U+");
    width = text[at] == '\n' ? 0 : width + (spelt_out ? kCodePoint : byte_width(text[at]));
    widest = std::max(widest, width);
  }
  return widest;
}

std::string broken_into_lines(std::string_view text, std::size_t wanted, std::size_t widest,
                              const Formulas& unbroken) {
  const std::string whole = printable(text);
  std::string done, line;
  const auto end_line = [&] { done.append(trim_blanks(std::exchange(line, {}))).push_back('\n'); };
  const auto end_of_character = [&](std::size_t at) {
    at += std::max<std::size_t>(leading_formula(std::string_view(whole).substr(at), unbroken), 1);
    while (at < whole.size() && continues_character(whole[at])) ++at;
    return at;
  };
  for (std::size_t start = 0, end = 0; start < whole.size(); start = end) {
    do {
      end = end_of_character(end);
    } while (end < whole.size() && whole[end - 1] != ':' && whole[end - 1] != ' ');
    if (!line.empty() && typeset_width(trim_blanks(line + whole.substr(start, end - start))) > wanted)
      end_line();
    for (std::size_t at = start; at < end; at = end_of_character(at)) {
      const std::string character = whole.substr(at, end_of_character(at) - at);
      if (!line.empty() && character != " " && typeset_width(line + character) > widest) end_line();
      line += character;
    }
  }
  return done + line;
}

std::string_view decimals_of(const Cell& cell) {
  const std::size_t point = cell.text.find('.');
  const bool fixed = !std::isnan(cell.value) && point != std::string::npos &&
                     cell.text.find_first_not_of("0123456789", point + 1) == std::string::npos;
  return fixed ? std::string_view(cell.text).substr(point) : std::string_view();
}

std::size_t column_decimals(const Table& table, std::size_t column) {
  std::size_t most = 0;
  for (const std::vector<Cell>& row : table.rows) most = std::max(most, decimals_of(row[column]).size());
  return most;
}

std::size_t column_overhang(const Table& table, std::size_t column) {
  std::size_t most = 0;
  for (const std::vector<Cell>& row : table.rows) {
    const Cell& cell = row[column];
    most = std::max(most, typeset_width(cell.marks) + (is_parenthesized(cell) ? typeset_width(")") : 0));
  }
  return table.columns[column].numeric ? most : 0;
}

Medium page_of_width(std::size_t width) {
  return {width, kColumnGap, typeset_width, aligned_column_width};
}

Table fitted(const Table& table, const Medium& page) {
  const std::size_t long_line = page.width * 9 / 20;
  const std::array<std::pair<bool, std::size_t>, 3> layouts{
      {{false, long_line}, {true, long_line}, {true, std::min(kNameLine, long_line)}}};
  for (const auto& [tight_headings, name_line] : layouts) {
    Table candidate = with_lines(table, tight_headings, name_line, page);
    if (split_columns(candidate, page).size() == 1) return candidate;
  }
  return with_lines(table, true, long_line, page);
}

}  // namespace ipmbench
