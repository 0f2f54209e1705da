#include "ipmbench/study/supplement.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ipmbench/plotting/page/html.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/study/claims/findings.hpp"
#include "ipmbench/study/published.hpp"

namespace ipmbench {
namespace {

std::string finding_html(const JudgedClaim& finding) {
  std::string style(to_string(finding.verdict()));
  std::replace(style.begin(), style.end(), ' ', '-');
  const ClaimText& text = finding.text;
  return fmt::format(
      "<li><details><summary><span class=\"claim\">{}. {}</span> <span class=\"verdict "
      "{}\">{}</span></summary>\n"
      "{}{}</details>{}</li>\n",
      text.number, escape_html(text.statement), style, to_string(finding.verdict()),
      paragraph("source", text.rule + finding.robustness()), html_table(finding.checks_table()),
      paragraph("note caveat", fmt::format("The paper: {}. Ours: {}. {}", text.papers_figure,
                                           finding.summary.our_figure, finding.summary.caveat)));
}

std::string findings_html(const RunGrid& grid, double time_shift) {
  const std::vector<JudgedClaim> findings = tested_claims(grid, time_shift);
  if (findings.empty()) return "";
  std::string html = paragraph(
      "source",
      fmt::format("These are the claims of the papers that the runs test. {} Open a claim for its rule "
                  "and its checks. The command make replicate tests them all.",
                  kRulesCameLate));
  for (const Paper paper : {Paper::study, Paper::gonzaga, Paper::todd}) {
    std::string items;
    for (const JudgedClaim& finding : findings)
      items += finding.text.paper == paper ? finding_html(finding) : "";
    if (!items.empty())
      html += fmt::format("<h3>{}</h3>\n<ul class=\"findings\">\n{}</ul>\n", to_string(paper), items);
  }
  return html + paragraph("note", kVerdictRule);
}

std::vector<Figure> published_figures(const RunGrid& grid) {
  return {published_figure(grid, Measure::iterations), published_figure(grid, Measure::cpu)};
}

}  // namespace

std::vector<TableKind> published_tables(bool listed) {
  using enum TableKind::Listed;
  // The first says why it is empty.
  return {{"published-iterations", published_iterations_table, MethodsShown::all, listed ? always : by_name},
          {"published-cpu", published_cpu_table, MethodsShown::all, listed ? with_rows : by_name}};
}

ReportSupplement study_supplement() {
  return {published_tables(), published_figures, findings_html};
}

}  // namespace ipmbench
