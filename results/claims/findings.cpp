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

std::string cell_name(const CellVerdict& cell) {
  std::vector<std::string> pairs;
  for (const auto& [key, value] : cell.changes) pairs.push_back(key + "=" + value);
  return escape_markdown(fmt::format("{}", fmt::join(pairs, ":")));
}

/// Names the cells with another verdict; where there are many, the choice that most of them share.
std::string other_cells(const JudgedClaim& claim) {
  constexpr std::size_t kMostNamed = 6;
  std::map<Verdict, std::vector<std::string>> names;
  std::map<std::string, std::pair<int, int>> other_and_all;
  for (const CellVerdict& cell : claim.cells) {
    const bool other = cell.verdict != claim.verdict();
    if (other) names[cell.verdict].push_back(cell_name(cell));
    for (const auto& [key, value] : cell.changes) {
      std::pair<int, int>& counts = other_and_all[key + "=" + value];
      counts = {counts.first + (other ? 1 : 0), counts.second + 1};
    }
  }
  std::vector<std::string> parts;
  const bool few = claim.cells.size() - static_cast<std::size_t>(claim.cells_standing()) <= kMostNamed;
  for (const auto& [verdict, cells] : names) {
    parts.push_back(few ? fmt::format("{} with {}", to_string(verdict), fmt::join(cells, ", "))
                        : fmt::format("{} in {}", to_string(verdict), cells.size()));
  }
  if (!few) {
    const auto most =
        std::ranges::max_element(other_and_all, {}, [](const auto& entry) { return entry.second.first; });
    parts.push_back(fmt::format("these include {} of the {} with {}", most->second.first, most->second.second,
                                escape_markdown(most->first)));
  }
  return parts.empty() ? "" : fmt::format(" Other cells: {}.", fmt::join(parts, "; "));
}

std::string backend_in_words(const std::vector<JudgedClaim>& claims) {
  const Choices eigen{{"backend", "eigen"}};
  int repeated = 0, same = 0;
  for (const JudgedClaim& claim : claims) {
    const auto cell = std::ranges::find(claim.cells, eigen, &CellVerdict::changes);
    if (cell == claim.cells.end()) continue;
    ++repeated;
    same += cell->verdict == claim.verdict() ? 1 : 0;
  }
  if (repeated == 0) return "";
  return fmt::format(" With Eigen's factorization in place of ours, {} of the {} verdicts on counts stay.",
                     same, repeated);
}

std::string verdicts_section(const std::vector<JudgedClaim>& claims) {
  Table overview{"verdicts", "", {{"No."}, {"Claim", "", false}, {"Verdict", "", false}, {"Cells"}}};
  Table checks{"checks", "", {{"No."}, {"Check", "", false}, {"Figures", "", false}, {"Result", "", false}}};
  std::string rules;
  for (const JudgedClaim& claim : claims) {
    const Cell number{std::to_string(claim.number)};
    overview.rows.push_back({number,
                             {claim.claim},
                             {.text = std::string(to_string(claim.verdict())), .best = true},
                             {fmt::format("{}/{}", claim.cells_standing(), claim.cells.size())}});
    for (std::vector<Cell>& row : claim.checks_table().rows) {
      row.insert(row.begin(), number);
      checks.rows.push_back(std::move(row));
    }
    rules += fmt::format("{}. {} {}{}\n", claim.number, claim.source, claim.rule, other_cells(claim));
  }
  return fmt::format(
      "## Verdicts\n\nEach claim is judged under its authors' conditions; Cells says how often that verdict "
      "stands.{}\n\n{}\n{}\n\n{}\n"
      "Checks marked beside are our controls and decide nothing.\n\n{}\n",
      backend_in_words(claims), markdown_cells(overview), kVerdictRule, rules, markdown_cells(checks));
}

std::string method_section(const Results& results, const JudgedClaim& first) {
  const Context& context = results.context;
  std::string text = fmt::format(
      "## The runs\n\n`make replicate` repeats the experiment, and `ipmbench findings` writes this page from "
      "its results: "
      "{} runs, {} verified, made on {} with ipmbench {} on {}.\n",
      results.runs.size(), std::ranges::count_if(results.runs, is_solved),
      escape_markdown(context.date.substr(0, 10)), escape_markdown(context.version),
      escape_markdown(context.processor));
  if (first.cells.size() > 2) {
    text +=
        "\n`ipmbench sensitivity` gives any two methods' ratio in each cell. For claim 1:\n\n"
        "![PCx-SN over PCx-r in each cell](figures/sensitivity.svg)\n";
  }
  return text;
}

}  // namespace

std::string findings_markdown(const Results& results) {
  const RunGrid grid(results);
  const Variants variants(grid);
  const Evidence study(grid, variants, kDefaultTimeShift);
  const std::vector<JudgedClaim> claims = judge_claims(grid);
  const std::string missed = not_reproduced(study), shuffled = shuffles_note(grid);
  return wrapped_page(fmt::format(
      "# Replication\n\n{}The paper is Villas-Bôas and Perin's *Postponing the choice of penalty "
      "parameter and step length*; "
      "claims 7 and 8 are Gonzaga's and Todd's.{}\n\n{}{}{}{}",
      main_finding(study), shuffled.empty() ? "" : " " + shuffled + " `ipmbench table` has the ranges.",
      side_by_side(study), verdicts_section(claims),
      missed.empty() ? "" : "## What we could not reproduce\n\n" + missed + "\n",
      method_section(results, claims.front())));
}

}  // namespace ipmbench
