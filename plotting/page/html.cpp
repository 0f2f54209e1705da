#include "ipmbench/plotting/page/html.hpp"

#include <fmt/core.h>

#include <cctype>
#include <cmath>
#include <utility>

#include "ipmbench/results/tables/escape.hpp"

namespace ipmbench {
namespace {

constexpr std::size_t kLongName = 24;  ///< Beyond this it is wrapped on a narrow screen.

const char* alignment(const Column& column) {
  return column.numeric ? "" : " class=\"text\"";
}

std::string html_heading(const Table& table) {
  std::string groups, names;
  bool grouped = false;
  for (const ColumnSpan span : column_spans(table)) {
    const std::string& group = table.columns[span.first].group;
    grouped = grouped || !group.empty();
    groups += group.empty() ? "<td></td>"
                            : fmt::format("<th colspan=\"{}\" class=\"group\"><span>{}</span></th>",
                                          span.count, escape_html(group));
  }
  for (const Column& column : table.columns) {
    names += fmt::format("<th scope=\"col\"{}>{}</th>", alignment(column), escape_html(column.name));
  }
  return fmt::format("<thead>{}<tr>{}</tr></thead>\n", grouped ? "<tr>" + groups + "</tr>" : "", names);
}

std::string html_marks(const Cell& cell) {
  return cell.marks.empty() ? "" : "<sup>" + escape_html(cell.marks) + "</sup>";
}

std::string html_cell(const Cell& cell, const Column& column) {
  std::string text = escape_html(shown_text(cell));
  if (cell.best) text = "<b>" + text + "</b>";
  if (!cell.failure.empty())
    text = fmt::format("<i class=\"failed\" title=\"{}\">{}</i>", escape_html(cell.failure), text);
  // The script sorts by the text where that begins with the number, which keeps a large table small.
  const bool plain =
      std::isnan(cell.value) || std::isdigit(static_cast<unsigned char>(shown_text(cell)[0])) != 0;
  const std::string value = plain ? "" : fmt::format(" data-value=\"{:.10g}\"", cell.value);
  return fmt::format("<td{}{}>{}{}</td>", alignment(column), value, text, html_marks(cell));
}

std::string html_row(const Table& table, const std::vector<Cell>& row,
                     const std::map<std::string, std::string>& links) {
  std::string name = escape_html(row.front().text);
  if (const auto link = links.find(row.front().text); link != links.end()) {
    name = fmt::format("<a href=\"{}\">{}</a>", link->second, name);
  }
  std::string html = fmt::format("<tr><th scope=\"row\"{}>{}{}</th>",
                                 row.front().text.size() > kLongName ? " class=\"long\"" : "", name,
                                 html_marks(row.front()));
  for (std::size_t column = 1; column < row.size(); ++column)
    html += html_cell(row[column], table.columns[column]);
  return html + "</tr>\n";
}

std::string with_prefixed_ids(std::string tag, std::string_view prefix) {
  for (const std::string_view lead : {" id=\"", " id='", "href=\"#", "href='#", "url(#"}) {
    if (const std::size_t at = tag.find(lead); at != std::string::npos) tag.insert(at + lead.size(), prefix);
  }
  return tag;
}

}  // namespace

std::string paragraph(std::string_view style, std::string_view text) {
  return fmt::format("<p class=\"{}\">{}</p>\n", style, escape_html(text));
}

std::string html_table(const Table& whole, const std::map<std::string, std::string>& links) {
  std::set<std::string> nothing_said;
  return html_table(whole, links, nothing_said);
}

std::string html_table(const Table& whole, const std::map<std::string, std::string>& links,
                       std::set<std::string>& said) {
  const Table table = for_reading(whole, said);
  std::string body, footer, notes;
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    (row + table.footer_rows < table.rows.size() ? body : footer) += html_row(table, table.rows[row], links);
  }
  for (const std::string& note : notes_and_advice(table)) notes += "<span>" + escape_html(note) + "</span> ";
  return fmt::format(
      "<div class=\"scroll\"><table class=\"{}\" "
      "aria-label=\"{}\">{}<tbody>\n{}</tbody><tfoot>{}</tfoot></table></div>\n{}",
      table.name, escape_html(table.title), html_heading(table), body, footer,
      notes.empty() ? "" : "<p class=\"note\">" + notes + "</p>\n");
}

std::string inline_svg(std::string_view file, std::string_view prefix) {
  std::size_t at = file.find("<svg");
  if (file.find("</svg>", at) == std::string_view::npos) return "";
  std::string element;
  std::size_t open_group = std::string::npos;
  // Text has its "<" escaped, so each one starts a tag.
  while (at != std::string_view::npos) {
    const std::size_t next = file.find('<', at + 1);
    const std::string_view piece = file.substr(at, next - at);
    const std::size_t tag_length = piece.find('>') + 1;
    at = next;
    // Titles would be tooltips that read "gnuplot_plot_1".
    if (piece.starts_with("<title") || piece.starts_with("</title")) continue;
    // Much of the file is groups with nothing in them.
    if (piece.starts_with("</g>") && open_group != std::string::npos) {
      element.resize(std::exchange(open_group, std::string::npos));
      continue;
    }
    open_group = piece.starts_with("<g ") ? element.size() : std::string::npos;
    element += with_prefixed_ids(std::string(piece.substr(0, tag_length)), prefix);
    element += piece.substr(tag_length);
  }
  return element;
}

}  // namespace ipmbench
