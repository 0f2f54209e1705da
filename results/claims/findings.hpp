#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/results/record.hpp"
#include "ipmbench/results/sensitivity/variants.hpp"
#include "ipmbench/results/statistics/measures.hpp"
#include "ipmbench/results/tables/table.hpp"

// The papers' claims, each judged from a results file by a stated rule.
namespace ipmbench {

enum class Verdict { holds, does_not_hold, mixed, not_tested, inconclusive };

/// "holds", "does not hold", "mixed", "not tested" or "inconclusive".
std::string_view to_string(Verdict verdict);

/// One part of a claim.
struct Check {
  std::string statement, figures;
  Verdict verdict = Verdict::not_tested;
  bool decides = true;  ///< False for a comparison of ours, which only stands beside the authors' claim.
};

/// That of the deciding checks, by kVerdictRule.
Verdict joint_verdict(const std::vector<Check>& checks);

/// A claim's verdict under one combination of our choices.
struct CellVerdict {
  Choices changes;  ///< From the authors' conditions; "suite" is one of the keys.
  Verdict verdict = Verdict::not_tested;

  /// As in "scaling=off:start=centred".
  std::string name() const;
};

struct JudgedClaim {
  std::string claim, source, rule;
  std::vector<Check> checks;
  int number = 0;
  std::vector<CellVerdict> cells = {};  ///< Each that the results test, the authors' conditions among them.
  std::string caveat = {};              ///< What must be said wherever the verdict is.
  std::string wording = {};             ///< Of the verdict, where its bare name would mislead.

  Verdict verdict() const { return joint_verdict(checks); }
  /// The verdict in words.
  std::string verdict_text() const { return wording.empty() ? std::string(to_string(verdict())) : wording; }
  Table checks_table() const;
};

inline constexpr std::string_view kVerdictRule =
    "One rule decides every claim of fewer or more: a method takes fewer iterations than another, or less "
    "time, if it is lower on more LPs than it is higher and the 95% interval of its ratio lies below 1. The "
    "claim fails if the method is not lower more often and the interval does not reach below 1. Otherwise it "
    "is inconclusive. A ratio is of shifted geometric means over the LPs that both methods solved, with its "
    "bootstrap interval in parentheses. On a single LP, a verified answer beats a failure. A claim with "
    "several checks holds if all of them do, and is mixed if some hold and some fail. The rules are ours, "
    "and we settled them after seeing the first runs.";

/// All ten, in a fixed order. The shift is that of CPU times, in seconds.
std::vector<JudgedClaim> judge_claims(const RunGrid& grid, double time_shift = kDefaultTimeShift);
std::vector<JudgedClaim> judge_claims(const Results& results);

/// Those whose deciding runs are in the results: none for a user's own LPs.
std::vector<JudgedClaim> tested_claims(const RunGrid& grid, double time_shift = kDefaultTimeShift);

/// The page that `ipmbench findings` prints, which is docs/replication.md for the stored baseline.
std::string findings_markdown(const Results& results);

}  // namespace ipmbench
