#include "ipmbench/plotting/page/page.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ipmbench/plotting/page/html.hpp"
#include "ipmbench/plotting/page/provenance.hpp"
#include "ipmbench/results/tables/builders.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

constexpr std::string_view kStyle =
#include "report.css.inc"
    ;
constexpr std::string_view kScript =
#include "report.js.inc"
    ;

constexpr const char* kPage = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>ipmbench report</title>
<style>
{}</style>
</head>
<body>
<header><h1>ipmbench report</h1>
{}</header>
<nav>{}</nav>
<main>
{}</main>
<script>
{}</script>
</body>
</html>
)";

using Links = std::map<std::string, std::string>;

std::string headline(const RunGrid& grid, const PageContents& contents) {
  std::size_t runs = 0, solved = 0;
  for (const GridInstance& instance : grid.instances) {
    for (const Record* run : instance.runs) {
      for (const Record* each : runs_behind(run)) {
        ++runs;
        solved += counts_as_solved(*each) ? 1 : 0;
      }
    }
  }
  std::string html = paragraph(
      "lead",
      fmt::format("{} on {}: {} of {} reached a verified answer.", counted(grid.methods.size(), "method"),
                  counted(grid.instances.size(), "instance"), solved, counted(runs, "run")));
  for (const std::string& note : contents.notes) html += paragraph("source", note);
  for (const std::string& caveat : experiment_caveats(grid)) html += paragraph("warning", caveat);
  for (const std::string& message : contents.messages) html += paragraph("warning", message);
  return html;
}

/// A box for each method, which the page's script shows and obeys.
std::string method_chooser(const RunGrid& grid, std::size_t leading) {
  if (grid.methods.size() < 3) return "";
  std::string boxes;
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    boxes += fmt::format("<label><input type=\"checkbox\" value=\"{0}\"{1}> {0}</label>\n",
                         escape_html(grid.methods[method].label), method < leading ? " checked" : "");
  }
  return "<details id=\"methods\" hidden><summary></summary>\n<form><p><button type=\"reset\">As at "
         "first</button> "
         "<button type=\"button\" value=\"all\">All</button> <button type=\"button\" "
         "value=\"none\">None</button></p>\n"
         "<div class=\"boxes\">" +
         boxes + "</div></form></details>\n";
}

std::string file_links(std::string_view stem, const std::vector<std::pair<const char*, const char*>>& kinds) {
  std::string html = "<span class=\"files\">";
  for (const auto& [extension, name] : kinds)
    html += fmt::format(" <a href=\"{}.{}\">{}</a>", stem, extension, name);
  return html + "</span>";
}

/// The tables of the section Summary, or the others.
std::string tables_html(std::vector<Table> tables, bool summaries, const Links& links,
                        std::set<std::string>& said) {
  for (const char* const first : {"summary", "methods"})
    std::stable_partition(tables.begin(), tables.end(),
                          [&](const Table& table) { return table.name == first; });
  std::string html;
  for (const Table& table : tables) {
    if (summaries != (table.name == "methods" || table.name == "summary" || table.name == "ratios" ||
                      table.name == "settings" || table.name.starts_with("sweep")))
      continue;
    const std::string files = file_links(
        "tables/" + table.name, {{"txt", "text"}, {"md", "Markdown"}, {"tex", "LaTeX"}, {"csv", "CSV"}});
    html += fmt::format("<h3>{}{}</h3>\n{}",
                        table.name == "summary" ? "Totals and means" : escape_html(table.title), files,
                        html_table(table, table.columns.front().name == "Instance" ? links : Links{}, said));
  }
  return html;
}

std::string figure_html(const Figure& figure, const PageContents& contents) {
  const auto file = contents.svg.find(figure.name);
  const std::string svg = file == contents.svg.end() ? "" : inline_svg(file->second, figure.name + "-");
  if (svg.empty()) return "";
  return fmt::format(
      "<figure><h3>{0}{1}</h3>\n<div class=\"scroll\" role=\"img\" "
      "aria-label=\"{0}\">{2}</div>\n<figcaption>{3}</figcaption></figure>\n",
      escape_html(figure.title),
      file_links("figures/" + figure.name,
                 {{"svg", "SVG"}, {"pdf", "PDF"}, {"dat", "data"}, {"gp", "script"}}),
      svg, escape_html(figure.caption));
}

std::string figures_html(const PageContents& contents) {
  std::string html;
  for (const Figure& figure : contents.figures) html += figure_html(figure, contents);
  html = html.empty() ? paragraph("note", "No figures were drawn.")
                      : "<div class=\"gallery\">" + html + "</div>\n";
  if (!contents.leading_note.empty()) html.insert(0, paragraph("note", contents.leading_note));
  Texts absent;
  for (const Figure& figure : contents.figures) {
    if (figure.commands.empty()) absent.push_back(figure.name);
  }
  for (const std::size_t kind : {0, 1}) {
    if (kind == 1 && !contents.options.measure) break;
    if (std::ranges::all_of(contents.convergence,
                            [=](const std::vector<Figure>& own) { return own[kind].commands.empty(); }))
      absent.push_back(kind == 0 ? "convergence" : "convergence by " + contents.options.measure->in_sentence);
  }
  if (absent.empty()) return html;
  html += paragraph("note", "The runs shown have nothing to draw for " + joined(absent, ", ") +
                                ". The figures of convergence and of the step region need traces, which "
                                "ipmbench run --keep-traces stores. "
                                "Those of work and precision need traces with the checked error, which older "
                                "files lack, or runs at several accuracies, "
                                "and a scatter plot needs two methods that compare.");
  return html;
}

std::string instances_html(const RunGrid& grid, const PageContents& contents) {
  if (grid.instances.empty()) return paragraph("note", "The results hold no runs.");
  std::string options, views;
  for (std::size_t row = 0; row < grid.instances.size(); ++row) {
    const GridInstance& instance = grid.instances[row];
    const auto size = [](double count) { return fixed_cell(count, 0).text; };
    options += fmt::format("<option value=\"instance-{}\">{}</option>", row + 1, escape_html(instance.label));
    std::string figures;
    for (const Figure& figure : contents.convergence[row]) figures += figure_html(figure, contents);
    views += fmt::format(
        "<article id=\"instance-{}\"><h3>{}</h3>\n{}{}{}</article>\n", row + 1, escape_html(instance.label),
        paragraph("source",
                  fmt::format("Set: {}. Rows: {}. Columns: {}. Nonzeros: {}. Nonzeros in the factor: {}.",
                              instance.set, size(instance.rows), size(instance.columns),
                              size(instance.nonzeros), size(instance.factor_nonzeros))),
        html_table(instance_table(grid, instance)), figures);
  }
  return "<label id=\"chooser\" hidden>Show <select>" + options + "</select></label>\n" +
         (contents.leading_note.empty() ? "" : paragraph("note", contents.leading_note)) + views;
}

}  // namespace

std::string report_page(const RunGrid& grid, const PageContents& contents) {
  Links links;
  for (std::size_t row = 0; row < grid.instances.size(); ++row)
    links[grid.instances[row].label] = fmt::format("#instance-{}", row + 1);
  RunGrid leading = grid;
  if (contents.leading > 0) leading.keep_first_methods(contents.leading);
  // The headline has these.
  std::set<std::string> said(contents.notes.begin(), contents.notes.end());
  for (const std::string& caveat : experiment_caveats(grid)) said.insert(caveat);
  std::string navigation, sections;
  const auto add_section = [&](std::string_view id, std::string_view title, std::string_view body) {
    navigation += fmt::format("<a href=\"#{}\">{}</a> ", id, title);
    sections += fmt::format("<section id=\"{}\"><h2>{}</h2>\n{}</section>\n", id, title, body);
  };
  if (!contents.findings.empty()) add_section("findings", "Findings", contents.findings);
  add_section("summary", "Summary",
              method_chooser(grid, leading.methods.size()) + tables_html(contents.tables, true, links, said));
  add_section("figures", "Figures", figures_html(contents));
  add_section("tables", "Tables", tables_html(contents.tables, false, links, said));
  add_section("instances", "Instances", instances_html(leading, contents));
  add_section("provenance", "Provenance", provenance_html(grid, contents.options));
  return fmt::format(kPage, kStyle, headline(grid, contents), navigation, sections, kScript);
}

}  // namespace ipmbench
