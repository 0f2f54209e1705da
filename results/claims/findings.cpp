#include "ipmbench/results/claims/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "ipmbench/results/claims/study_account.hpp"
#include "ipmbench/results/statistics/shuffles.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/results/tables/render.hpp"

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

std::string variations_in_words(const std::vector<JudgedClaim>& claims) {
  if (std::ranges::all_of(claims, [](const JudgedClaim& claim) { return claim.cells.size() < 2; })) return "";
  std::vector<int> stay;
  for (const JudgedClaim& claim : claims) {
    const auto cell = std::ranges::find(claim.cells, Choices{{"backend", "eigen"}}, &CellVerdict::changes);
    if (cell != claim.cells.end() && cell->verdict == claim.verdict()) stay.push_back(claim.number);
  }
  return " A variation changes what they leave open, such as the start, the presolve or the LPs." +
         (stay.empty()
              ? ""
              : fmt::format(" Eigen's factorization in place of ours leaves these verdicts as they are: {}.",
                            fmt::join(stay, ", ")));
}

constexpr const char* kIntroduction =
    "# Replication\n\n"
    "An interior-point method usually chooses its next target mu, which sets the duality gap that it aims "
    "for, before it solves for a direction. In *Postponing the choice of penalty parameter and step length*, "
    "Villas-Bôas and Perin choose mu afterwards. PCx-SN keeps its iterates in a wide neighbourhood of the "
    "central path, PCx-N2a keeps them in a narrow one, and PCx-N2b also chooses the step length. They "
    "compare these with PCx-r, which is Mehrotra's predictor-corrector as in the solver PCx. Tables write "
    "the names in lower case, as the program does. This page tests their claims, and one each of Gonzaga and "
    "Todd.";

std::string verdicts_section(const std::vector<JudgedClaim>& claims) {
  Table table{"verdicts", "", {{"No."}, {"Claim", "", false}, {"Verdict", "", false}, {"Caveat", "", false}}};
  for (const JudgedClaim& claim : claims) {
    table.rows.push_back({{std::to_string(claim.number)},
                          {claim.claim},
                          {.text = claim.verdict_text(), .best = true},
                          {claim.caveat.empty() ? "These results lack its runs." : claim.caveat}});
  }
  return fmt::format(
      "## Verdicts\n\nClaim 7 is from Gonzaga's *Search directions for interior linear programming methods*, "
      "and claim 8 from Todd's *On adjusting parameters in homotopy methods for linear programming*. Each "
      "claim is judged under its authors' conditions, as far as they state them.{}\n\n{}\n",
      variations_in_words(claims), markdown_cells(table));
}

std::string checks_section(const std::vector<JudgedClaim>& claims) {
  std::string text = fmt::format(
      "### How the claims are judged\n\n{} A control is a comparison of ours that decides nothing. "
      "[Methods](methods.md) describes the methods and parameters that the checks name.\n\n",
      kVerdictRule);
  for (const JudgedClaim& claim : claims) {
    text += fmt::format("**Claim {}.** {} {}{}\n\n{}\n", claim.number, claim.source, claim.rule,
                        other_verdicts(claim), markdown_cells(claim.checks_table()));
  }
  return text;
}

std::string runs_section(const Results& results, const JudgedClaim& first) {
  const Context& context = results.context;
  std::string text = fmt::format(
      "### The runs\n\n`ipmbench findings` wrote this page from {} runs, of which {} were verified. They "
      "were made on {} with ipmbench {}, on {}. `make replicate` runs all that the claims need, with the "
      "basic presolve.\n",
      results.runs.size(), std::ranges::count_if(results.runs, is_solved),
      escape_markdown(context.date.substr(0, 10)), escape_markdown(context.version),
      escape_markdown(context.processor));
  if (first.cells.size() > 2) {
    text +=
        "\n`ipmbench sensitivity` gives the ratio of any two methods under each combination of settings. "
        "This is its figure for claim 1.\n\n"
        "![PCx-SN over PCx-r under each combination of settings](figures/sensitivity.svg)\n";
  }
  return text;
}

std::string list_section(std::string_view heading, std::string_view lead, const std::string& items) {
  return items.empty() ? "" : fmt::format("## {}\n\n{}{}\n", heading, lead, items);
}

}  // namespace

std::string findings_markdown(const Results& results) {
  const RunGrid grid(results);
  const Variants variants(grid);
  const Evidence study(grid, variants, kDefaultTimeShift);
  const std::vector<JudgedClaim> claims = judge_claims(grid);
  const std::string shuffled = shuffles_note(grid);
  return wrapped_page(
      kIntroduction + (shuffled.empty() ? "" : " " + shuffled + " `ipmbench table` has the ranges.") +
      "\n\n" + main_finding(study) + verdicts_section(claims) +
      list_section("What postponing is worth",
                   "These ratios are over Netlib. Below 1, postponing saves work.\n\n",
                   worth_of_postponing(study)) +
      list_section("What we could not reproduce", "", not_reproduced(study)) + "## Appendix\n\n" +
      side_by_side(study) + checks_section(claims) + runs_section(results, claims.front()));
}

}  // namespace ipmbench
