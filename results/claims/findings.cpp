#include "ipmbench/results/claims/findings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/results/tables/tables.hpp"

namespace ipmbench {
namespace {

std::string introduction(const Results& results) {
  const RunGrid grid(results);
  const Context& context = results.context;
  return fmt::format(
      "# Replication\n\n"
      "What the papers claim, and what {} runs of {} methods on {} instances show. `ipmbench findings` "
      "writes this\npage from a results file, and `make replicate` repeats the experiment.\n\n"
      "Measured on {} with ipmbench {} ({}), on {}.\n\n",
      results.runs.size(), grid.methods.size(), grid.instances.size(),
      escape_markdown(context.date.substr(0, 10)), escape_markdown(context.version),
      escape_markdown(context.compiler), escape_markdown(context.processor));
}

}  // namespace

std::string_view to_string(Verdict verdict) {
  constexpr std::array<std::string_view, 4> kNames{"holds", "does not hold", "mixed", "not tested"};
  return kNames[static_cast<std::size_t>(verdict)];
}

Verdict JudgedClaim::verdict() const {
  Verdict agreed = Verdict::not_tested;
  for (const Check& check : checks) {
    if (!check.decides || check.verdict == Verdict::not_tested) continue;
    agreed = agreed == Verdict::not_tested || agreed == check.verdict ? check.verdict : Verdict::mixed;
  }
  return agreed;
}

std::string JudgedClaim::verdict_text() const {
  int deciding = 0, tested = 0;
  for (const Check& check : checks) {
    deciding += check.decides ? 1 : 0;
    tested += check.decides && check.verdict != Verdict::not_tested ? 1 : 0;
  }
  if (tested == 0 || tested == deciding) return std::string(to_string(verdict()));
  return fmt::format("{} ({} of {} checks tested)", to_string(verdict()), tested, deciding);
}

Table JudgedClaim::checks_table() const {
  Table table{"checks", claim, {{"Check", "", false}, {"Figures", "", false}, {"Result", "", false}}};
  for (const Check& check : checks) {
    if (!check.decides && check.verdict == Verdict::not_tested) continue;
    table.rows.push_back({{check.statement},
                          {check.figures},
                          {std::string(check.decides ? to_string(check.verdict) : "background")}});
  }
  return table;
}

std::string findings_markdown(const Results& results) {
  Table overview{"verdicts", "Verdicts", {{"No."}, {"Claim", "", false}, {"Verdict", "", false}}};
  std::string sections;
  for (const JudgedClaim& finding : judge_claims(results)) {
    const std::string number = std::to_string(overview.rows.size() + 1);
    overview.rows.push_back({{number}, {finding.claim}, {.text = finding.verdict_text(), .best = true}});
    sections += fmt::format("## {}. {}\n\nVerdict: **{}**.\n\n{}\n\n{}\nRule: {}\n\n", number, finding.claim,
                            finding.verdict_text(), finding.source, markdown_cells(finding.checks_table()),
                            finding.rule);
  }
  std::string runs;
  for (const char* const name : {"summary", "published-iterations", "published-cpu", "failures"}) {
    const std::vector<Table> table = make_tables(results, {.only = name});
    if (!table.front().rows.empty()) runs += '\n' + render(table, TableFormat::markdown);
  }
  return fmt::format("{}{}\n{}\n\n{}## The runs\n{}", introduction(results), markdown_cells(overview),
                     kVerdictRule, sections, runs.empty() ? "\nThere are none.\n" : runs);
}

}  // namespace ipmbench
