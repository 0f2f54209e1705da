#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "ipmbench/study/claims/rules.hpp"

namespace ipmbench {
namespace {

/// No change, and then each combination of the claim's keys under which its subject ran.
std::vector<Choices> changes_tried(const Claim& claim, const Evidence& evidence) {
  const Choices papers = evidence.conditions_of(claim.subject);
  std::vector<Choices> tried(1);
  for (const Variant& variant : evidence.variants().all()) {
    if (variant.name != claim.subject) continue;
    Choices changes;
    for (const std::string& key : claim.varied) {
      const auto value = variant.in_force.find(key);
      if (value != variant.in_force.end() && value->second != papers.at(key)) changes.insert(*value);
    }
    if (std::ranges::count(tried, changes) == 0) tried.push_back(changes);
  }
  return tried;
}

JudgedClaim judge(const Claim& claim, const Evidence& evidence) {
  const Evidence authors = evidence.on(claim.grounds.front());
  JudgedClaim judged{claim.text, claim.checks(authors)};
  if (judged.verdict() == Verdict::not_tested) return judged;
  const std::vector<Choices> tried = changes_tried(claim, evidence);
  for (const Ground ground : claim.grounds) {
    const Evidence on_ground = evidence.on(ground);
    for (const Choices& changes : tried) {
      CellVerdict cell{changes, joint_verdict(claim.checks(on_ground.under(changes)))};
      if (ground != claim.grounds.front()) cell.changes["suite"] = to_string(ground);
      if (cell.verdict != Verdict::not_tested) judged.cells.push_back(cell);
    }
  }
  judged.summary = claim.summary(authors);
  // The first cell is the authors' own.
  const auto alike = std::ranges::count(judged.cells, judged.verdict(), &CellVerdict::verdict);
  if (alike < std::ssize(judged.cells)) {
    judged.summary.caveat +=
        fmt::format("; the verdict stands in {} of our {} variations", alike - 1, judged.cells.size() - 1);
  }
  judged.summary.caveat += '.';
  return judged;
}

}  // namespace

std::string_view to_string(Verdict verdict) {
  constexpr std::array<std::string_view, 6> kNames{"holds",      "does not hold", "mixed",
                                                   "not tested", "inconclusive",  "consistent with our runs"};
  return kNames[static_cast<std::size_t>(verdict)];
}

std::string_view to_string(Paper paper) {
  constexpr std::array<std::string_view, 3> kNames{
      "Villas-Bôas and Perin: Postponing the choice of penalty parameter and step length",
      "Gonzaga: Search directions for interior linear programming methods",
      "Todd: On adjusting parameters in homotopy methods for linear programming"};
  return kNames[static_cast<std::size_t>(paper)];
}

std::string CellVerdict::name() const {
  std::vector<std::string> pairs;
  for (const auto& [key, value] : changes) pairs.push_back(key + "=" + value);
  return fmt::format("{}", fmt::join(pairs, ":"));
}

std::string JudgedClaim::robustness() const {
  std::vector<CellVerdict> varied = cells;
  std::erase_if(varied, [](const CellVerdict& cell) { return cell.changes.empty(); });
  std::vector<std::string> counts;
  for (const auto& [verdict, words] : {std::pair(Verdict::holds, "holds"),
                                       {Verdict::consistent, "is consistent"},
                                       {Verdict::inconclusive, "is inconclusive"},
                                       {Verdict::mixed, "is mixed"},
                                       {Verdict::does_not_hold, "fails"}}) {
    const auto count = std::ranges::count(varied, verdict, &CellVerdict::verdict);
    if (count == 1 && varied.size() == 1) return fmt::format(" With {} it {}.", varied.front().name(), words);
    if (count > 0 && count == std::ssize(varied))
      return fmt::format(" It {} in each of {} variations of ours.", words, count);
    if (count > 0 || verdict == this->verdict())
      counts.push_back(fmt::format("{} in {}", words, count > 0 ? std::to_string(count) : "none"));
  }
  if (varied.empty()) return "";
  const std::string last = counts.back();
  counts.pop_back();
  return fmt::format(" Of {} variations of ours, it {} and {}.", varied.size(), fmt::join(counts, ", "),
                     last);
}

Table JudgedClaim::checks_table() const {
  Table table{
      "checks", text.statement, {{"Check", "", false}, {"Figures", "", false}, {"Result", "", false}}};
  for (const Check& check : checks) {
    if (!check.decides && check.verdict == Verdict::not_tested) continue;
    table.rows.push_back({{check.statement},
                          {check.figures},
                          {std::string(check.decides ? to_string(check.verdict) : "control")}});
  }
  return table;
}

std::vector<JudgedClaim> judge_claims(const RunGrid& grid, double time_shift) {
  const Variants variants(grid);
  const Evidence evidence(grid, variants, time_shift);
  std::vector<JudgedClaim> judged;
  for (const Claim& claim : study_claims()) judged.push_back(judge(claim, evidence));
  for (const Claim& claim : {gonzagas_claim(), todds_claim()}) judged.push_back(judge(claim, evidence));
  return judged;
}

std::vector<JudgedClaim> tested_claims(const RunGrid& grid, double time_shift) {
  std::vector<JudgedClaim> claims = judge_claims(grid, time_shift);
  std::erase_if(claims, [](const JudgedClaim& claim) { return claim.verdict() == Verdict::not_tested; });
  return claims;
}

}  // namespace ipmbench
