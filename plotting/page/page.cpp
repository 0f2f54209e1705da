#include "ipmbench/plotting/page/page.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ipmbench/plotting/page/html.hpp"
#include "ipmbench/results/run_settings.hpp"
#include "ipmbench/results/tables/builders.hpp"
#include "ipmbench/results/tables/escape.hpp"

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
<nav><a href="#findings">Findings</a> <a href="#summary">Summary</a> <a href="#figures">Figures</a>
<a href="#tables">Tables</a> <a href="#instances">Instances</a> <a href="#provenance">Provenance</a></nav>
<main>
{}</main>
<script>
{}</script>
</body>
</html>
)";

using Links = std::map<std::string, std::string>;

std::string section(std::string_view id, std::string_view title, std::string_view body) {
  return fmt::format("<section id=\"{}\"><h2>{}</h2>\n{}</section>\n", id, title, body);
}

std::string paragraph(std::string_view style, std::string_view text) {
  return fmt::format("<p class=\"{}\">{}</p>\n", style, escape_html(text));
}

std::string headline(const RunGrid& grid, const PageContents& contents) {
  std::size_t runs = 0, solved = 0;
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    const MethodTotals totals = method_totals(grid, method, Measure::cpu, kDefaultTimeShift);
    runs += totals.runs;
    solved += totals.solved;
  }
  std::string html = paragraph(
      "lead",
      fmt::format("{} on {}: {} of {} reached a verified answer.", counted(grid.methods.size(), "method"),
                  counted(grid.instances.size(), "instance"), solved, counted(runs, "run")));
  if (!grid.context.complete) html += paragraph("warning", "The experiment is not complete.");
  for (const std::string& warning : grid.context.warnings)
    html += paragraph("warning", "Warning: " + warning);
  for (const std::string& message : contents.messages) html += paragraph("warning", message);
  return html;
}

std::string findings_html(const std::vector<JudgedClaim>& findings) {
  std::string html = "<ol class=\"findings\">\n";
  for (const JudgedClaim& finding : findings) {
    std::string style(to_string(finding.verdict()));
    std::replace(style.begin(), style.end(), ' ', '-');
    html += fmt::format(
        "<li><details><summary><span class=\"claim\">{}</span> <span class=\"verdict "
        "{}\">{}</span></summary>\n{}{}{}</details></li>\n",
        escape_html(finding.claim), style, finding.verdict_text(), paragraph("source", finding.source),
        html_table(finding.checks_table()), paragraph("note", "Rule: " + finding.rule));
  }
  return html + "</ol>\n" +
         paragraph(
             "note",
             fmt::format(
                 "Open a claim for its figures. {} The command make replicate runs all that the claims need.",
                 kVerdictRule));
}

std::string file_links(std::string_view stem, const std::vector<std::pair<const char*, const char*>>& kinds) {
  std::string html = "<span class=\"files\">";
  for (const auto& [extension, name] : kinds)
    html += fmt::format(" <a href=\"{}.{}\">{}</a>", stem, extension, name);
  return html + "</span>";
}

std::string tables_html(const std::vector<Table>& tables, bool summaries, const Links& links) {
  std::string html;
  for (const Table& table : tables) {
    if (summaries != (table.name == "summary" || table.name == "ratios")) continue;
    const std::string files = file_links(
        "tables/" + table.name, {{"txt", "text"}, {"md", "Markdown"}, {"tex", "LaTeX"}, {"csv", "CSV"}});
    const std::string entry =
        fmt::format("<h3>{}{}</h3>\n{}", table.name == "summary" ? "All methods" : escape_html(table.title),
                    files, html_table(table, table.columns.front().name == "Instance" ? links : Links{}));
    html.insert(table.name == "summary" ? 0 : html.size(), entry);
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
  if (html.empty()) html = paragraph("note", "No figures were drawn.");
  if (std::all_of(contents.convergence.begin(), contents.convergence.end(),
                  [](const Figure& figure) { return figure.commands.empty(); })) {
    html += paragraph("note",
                      "The figures of convergence and of the step region need traces, which ipmbench run "
                      "--keep-traces stores.");
  }
  return html;
}

std::string instances_html(const RunGrid& grid, const PageContents& contents) {
  if (grid.instances.empty()) return paragraph("note", "The results hold no runs.");
  std::string options, views;
  for (std::size_t row = 0; row < grid.instances.size(); ++row) {
    const GridInstance& instance = grid.instances[row];
    const auto size = [](double count) { return fixed_cell(count, 0).text; };
    options += fmt::format("<option value=\"instance-{}\">{}</option>", row + 1, escape_html(instance.label));
    views += fmt::format(
        "<article id=\"instance-{}\"><h3>{}</h3>\n{}{}{}</article>\n", row + 1, escape_html(instance.label),
        paragraph("source",
                  fmt::format("Set: {}. Rows: {}. Columns: {}. Nonzeros: {}. Nonzeros in the factor: {}.",
                              instance.set, size(instance.rows), size(instance.columns),
                              size(instance.nonzeros), size(instance.factor_nonzeros))),
        html_table(instance_table(grid, instance)), figure_html(contents.convergence[row], contents));
  }
  return "<label id=\"chooser\" hidden>Show <select>" + options + "</select></label>\n" + views;
}

std::string provenance_html(const Context& context, const TableOptions& options) {
  std::string settings;
  for (const SettingField& field : setting_fields()) {
    settings += fmt::format("{}{} {}", settings.empty() ? "" : ", ", field.key, field.get(context.settings));
  }
  const std::vector<std::pair<const char*, std::string>> facts{
      {"Date", context.date},
      {"Version", context.version},
      {"Commit", context.commit},
      {"Compiler", context.compiler},
      {"Flags", context.flags},
      {"Processor", context.processor},
      {"Runs side by side", std::to_string(context.jobs)},
      {"Shard", context.shard},
      {"Settings", settings}};
  std::string html = "<dl>\n";
  for (const auto& [name, value] : facts) {
    if (!value.empty()) html += fmt::format("<dt>{}</dt><dd>{}</dd>\n", name, escape_html(value));
  }
  const std::string run = context.command.empty() ? "ipmbench run --like RESULTS.json" : context.command;
  std::string report = "ipmbench report repeated.json --out repeated";
  if (!options.reference.empty()) report += " --reference " + options.reference;
  if (options.shift != kDefaultTimeShift) report += fmt::format(" --shift {}", options.shift);
  return html + fmt::format("</dl>\n<p>To reproduce it:</p>\n<pre>{} --out repeated.json\n{}</pre>\n",
                            escape_html(run), escape_html(report));
}

}  // namespace

std::string report_page(const RunGrid& grid, const PageContents& contents) {
  Links links;
  for (std::size_t row = 0; row < grid.instances.size(); ++row)
    links[grid.instances[row].label] = fmt::format("#instance-{}", row + 1);
  const std::string sections =
      section("findings", "Findings", findings_html(contents.findings)) +
      section("summary", "Summary", tables_html(contents.tables, true, links)) +
      section("figures", "Figures", figures_html(contents)) +
      section("tables", "Tables", tables_html(contents.tables, false, links)) +
      section("instances", "Instances", instances_html(grid, contents)) +
      section("provenance", "Provenance", provenance_html(grid.context, contents.options));
  return fmt::format(kPage, kStyle, headline(grid, contents), sections, kScript);
}

}  // namespace ipmbench
