#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/results/record.hpp"
#include "ipmbench/results/tables/table.hpp"

// The papers' claims, each judged from a results file by a stated rule.
namespace ipmbench {

enum class Verdict { holds, does_not_hold, mixed, not_tested };

/// "holds", "does not hold", "mixed" or "not tested".
std::string_view to_string(Verdict verdict);

/// One part of a claim.
struct Check {
  std::string statement, figures;
  Verdict verdict = Verdict::not_tested;
  bool decides = true;  ///< False for figures that are given only as background.
};

struct JudgedClaim {
  std::string claim, source, rule;
  std::vector<Check> checks;

  /// That of the deciding checks that were tested if they agree, else mixed.
  Verdict verdict() const;
  /// The verdict, and how many checks it rests on if some were not tested.
  std::string verdict_text() const;
  Table checks_table() const;
};

inline constexpr std::string_view kVerdictRule =
    "A claim holds when all of its checks hold, does not hold when all are refuted, and is mixed otherwise. "
    "A check whose runs are not in the results is not tested. In a count of instances a verified answer "
    "beats a failure. A ratio is the geometric mean over the instances that both methods solved, with its "
    "95% bootstrap interval.";

/// All eight, in a fixed order.
std::vector<JudgedClaim> judge_claims(const Results& results);

/// The page that `ipmbench findings` prints, which is docs/replication.md for the stored baseline.
std::string findings_markdown(const Results& results);

}  // namespace ipmbench
