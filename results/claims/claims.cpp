#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "ipmbench/results/claims/rules.hpp"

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
  JudgedClaim judged{claim.statement, claim.source, claim.rule,
                     claim.checks(evidence.on(claim.grounds.front())), claim.number};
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
  return judged;
}

}  // namespace

std::string_view to_string(Verdict verdict) {
  constexpr std::array<std::string_view, 5> kNames{"holds", "does not hold", "mixed", "not tested",
                                                   "inconclusive"};
  return kNames[static_cast<std::size_t>(verdict)];
}

int JudgedClaim::cells_standing() const {
  return static_cast<int>(std::ranges::count(cells, verdict(), &CellVerdict::verdict));
}

std::string JudgedClaim::verdict_text() const {
  if (cells.size() < 2) return std::string(to_string(verdict()));
  return fmt::format("{} ({} of {} cells)", to_string(verdict()), cells_standing(), cells.size());
}

Table JudgedClaim::checks_table() const {
  Table table{"checks", claim, {{"Check", "", false}, {"Figures", "", false}, {"Result", "", false}}};
  for (const Check& check : checks) {
    if (!check.decides && check.verdict == Verdict::not_tested) continue;
    table.rows.push_back({{check.statement},
                          {check.figures},
                          {std::string(check.decides ? to_string(check.verdict) : "beside")}});
  }
  return table;
}

std::vector<JudgedClaim> judge_claims(const RunGrid& grid, double time_shift) {
  const Variants variants(grid);
  const Evidence evidence(grid, variants, time_shift);
  std::vector<JudgedClaim> judged;
  for (const std::vector<Claim>& claims : {study_claims(), search_and_path_claims()}) {
    for (const Claim& claim : claims) judged.push_back(judge(claim, evidence));
  }
  std::ranges::sort(judged, {}, &JudgedClaim::number);
  return judged;
}

std::vector<JudgedClaim> judge_claims(const Results& results) {
  return judge_claims(RunGrid(results));
}

std::vector<JudgedClaim> tested_claims(const RunGrid& grid, double time_shift) {
  std::vector<JudgedClaim> claims = judge_claims(grid, time_shift);
  std::erase_if(claims, [](const JudgedClaim& claim) { return claim.verdict() == Verdict::not_tested; });
  return claims;
}

}  // namespace ipmbench
