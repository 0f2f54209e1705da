#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/results/file/record.hpp"
#include "ipmbench/results/sensitivity/variants.hpp"
#include "ipmbench/results/statistics/totals.hpp"
#include "ipmbench/results/tables/table.hpp"

// The papers' claims, each judged from a results file by a stated rule.
namespace ipmbench {

/// `consistent` takes the place of `holds` where the test is too easy to confirm a claim.
enum class Verdict { holds, does_not_hold, mixed, not_tested, inconclusive, consistent };

/// The label, as in "does not hold".
std::string_view to_string(Verdict verdict);

enum class Paper { study, gonzaga, todd };

/// Its authors and its title.
std::string_view to_string(Paper paper);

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

/// What a claim says, whatever the runs.
struct ClaimText {
  Paper paper = Paper::study;
  std::string number, statement;
  std::string papers_figure;
  std::string rule;  ///< Where the paper says it, and how it is decided.
};

struct Summary {
  std::string our_figure;
  /// One sentence, which must be said wherever the verdict is. It gets its full stop when it is judged.
  std::string caveat;
};

struct JudgedClaim {
  ClaimText text;
  std::vector<Check> checks;
  Summary summary = {};                 ///< Empty if it is not tested.
  std::vector<CellVerdict> cells = {};  ///< Each that the results test, the authors' conditions among them.

  Verdict verdict() const { return joint_verdict(checks); }
  Table checks_table() const;
  /// How the verdict fares under our variations; empty if there are none.
  std::string robustness() const;
};

inline constexpr std::string_view kRulesCameLate =
    "The rules that decide are ours, and we set them after the first runs.";

inline constexpr std::string_view kVerdictRule =
    "Unless its own rule says otherwise, a method takes fewer iterations than another, or less time, if it "
    "is lower on more LPs than it is higher and the 95% interval of its ratio lies below 1. The claim fails "
    "if the method is not lower more often and the interval does not reach below 1. Otherwise it is "
    "inconclusive. A ratio is of shifted geometric means over the LPs that both methods solved, with its "
    "bootstrap interval in parentheses. On a single LP, a verified answer beats a failure. A claim with "
    "several checks holds if all of them do, and is mixed if some hold and some fail. A control is a "
    "comparison of ours that decides nothing.";

/// All of them, paper by paper. The shift is that of CPU times, in seconds.
std::vector<JudgedClaim> judge_claims(const RunGrid& grid, double time_shift = kDefaultTimeShift);

/// Those whose deciding runs are in the results: none for a user's own LPs.
std::vector<JudgedClaim> tested_claims(const RunGrid& grid, double time_shift = kDefaultTimeShift);

/// The finding and the verdicts, which are docs/replication.md for the stored baseline.
/// The rule and the checks behind each verdict may follow.
std::string findings_markdown(const Results& results, bool with_checks = false);

}  // namespace ipmbench
