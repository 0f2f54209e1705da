#include "ipmbench/study/claims/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "ipmbench/results/statistics/shuffles.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/results/tables/render.hpp"
#include "ipmbench/study/claims/study_account.hpp"

namespace ipmbench {
namespace {

constexpr std::size_t kPageWidth = 120;

/// Breaks long lines at spaces, but for those of tables.
std::string wrapped_page(std::string text) {
  for (std::size_t begin = 0; begin < text.size(); begin = text.find('\n', begin) + 1) {
    if (text[begin] == '|' || text.find('\n', begin) - begin <= kPageWidth) continue;
    std::size_t space = text.rfind(' ', begin + kPageWidth);
    // A line that began with a number or a sign could be read as an item of a list.
    while (space != std::string::npos && space > begin &&
           std::string_view("0123456789+-=").find(text[space + 1]) != std::string_view::npos)
      space = text.rfind(' ', space - 1);
    if (space != std::string::npos && space > begin) text[space] = '\n';
  }
  return text;
}

/// Names the choices under which the verdict is another.
std::string other_verdicts(const JudgedClaim& claim) {
  std::map<Verdict, std::vector<std::string>> names;
  for (const CellVerdict& cell : claim.cells) {
    if (cell.verdict != claim.verdict()) names[cell.verdict].push_back(escape_markdown(cell.name()));
  }
  std::string text;
  for (const auto& [verdict, cells] : names)
    text += fmt::format(" The verdict is \"{}\" with {}.", to_string(verdict), fmt::join(cells, ", "));
  return text;
}

constexpr const char* kIntroduction =
    "# Replication\n\n"
    "An interior-point method usually chooses its next target mu, which sets the duality gap that it aims "
    "for, before it solves for a direction. Villas-Bôas and Perin postpone that choice. Their PCx-SN keeps "
    "its "
    "iterates in a wide neighbourhood of the central path, PCx-N2a keeps them in a narrow one, and PCx-N2b "
    "also chooses the step length. All three run on the self-dual embedding, a larger LP with a known "
    "feasible "
    "point. Their rival is PCx-r, which is Mehrotra's predictor-corrector as in the solver PCx. This page "
    "tests their claims, and one each of Gonzaga and Todd.";

Table verdicts_table(const std::vector<JudgedClaim>& claims, Paper paper) {
  Table table{"verdicts", "", {{"No."}}};
  for (const char* const heading : {"Claim", "The paper", "Ours", "Verdict", "Caveat"})
    table.columns.push_back({heading, "", false});
  for (const JudgedClaim& claim : claims) {
    if (claim.text.paper != paper) continue;
    table.rows.push_back(
        {{claim.text.number},
         {claim.text.statement},
         {claim.text.papers_figure},
         {claim.summary.our_figure},
         {.text = std::string(to_string(claim.verdict())), .best = true},
         {claim.verdict() == Verdict::not_tested ? "These results lack its runs." : claim.summary.caveat}});
  }
  return table;
}

std::string verdicts_section(const std::vector<JudgedClaim>& claims) {
  std::string text = fmt::format(
      "## Verdicts\n\n{} Each claim is judged under its authors' conditions, as far as they state them, so "
      "times "
      "are with one solve at a time. A variation changes what they leave open, such as the start, the "
      "presolve or "
      "the LPs. `ipmbench findings` and the report also give each rule and its checks.\n\n",
      kRulesCameLate);
  for (const Paper paper : {Paper::study, Paper::gonzaga, Paper::todd})
    text += fmt::format("### {}\n\n{}\n", to_string(paper), markdown_cells(verdicts_table(claims, paper)));
  return text;
}

std::string runs_section(const Results& results, const JudgedClaim& first) {
  const Context& context = results.context;
  std::string text = fmt::format(
      "## The runs\n\nThis page is written from {} runs, of which {} were verified. They were made on {} "
      "with "
      "ipmbench {}, on {}. `make replicate` runs all that the claims need, with the basic presolve. "
      "[Methods](methods.md) lists our departures from the papers, and their misprints.\n",
      results.runs.size(), std::ranges::count_if(results.runs, is_solved),
      escape_markdown(context.date.substr(0, 10)), escape_markdown(context.version),
      escape_markdown(context.processor));
  if (first.cells.size() > 2) {
    text +=
        "\n`ipmbench sensitivity` gives the ratio of any two methods under each combination of settings. "
        "This is its figure for claim 1a.\n\n"
        "![PCx-SN over PCx-r under each combination of settings](figures/sensitivity.svg)\n";
  }
  return text;
}

std::string checks_section(const std::vector<JudgedClaim>& claims) {
  std::string text = fmt::format("\n## How the claims are judged\n\n{}\n", kVerdictRule);
  for (const JudgedClaim& claim : claims) {
    text += fmt::format("\n**Claim {}.** {}{}{}\n\n{}", claim.text.number, claim.text.rule,
                        claim.robustness(), other_verdicts(claim), markdown_cells(claim.checks_table()));
  }
  return text;
}

}  // namespace

std::string findings_markdown(const Results& results, bool with_checks) {
  const RunGrid grid(results);
  const Variants variants(grid);
  const Evidence study(grid, variants, kDefaultTimeShift);
  const std::vector<JudgedClaim> claims = judge_claims(grid);
  const std::string shuffled = shuffles_note(grid);
  return wrapped_page(kIntroduction +
                      (shuffled.empty() ? "" : " " + shuffled + " `ipmbench table` has the ranges.") +
                      "\n\n" + main_finding(study) + verdicts_section(claims) + worth_of_postponing(study) +
                      side_by_side(study) + runs_section(results, claims.front()) +
                      (with_checks ? checks_section(claims) : ""));
}

}  // namespace ipmbench
