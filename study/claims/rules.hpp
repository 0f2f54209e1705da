#pragma once

#include <fmt/format.h>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/study/claims/evidence.hpp"
#include "ipmbench/study/claims/findings.hpp"

// What a claim is, and the rules that several claims share.
namespace ipmbench {

struct Claim {
  ClaimText text;
  std::function<std::vector<Check>(const Evidence&)> checks;
  std::function<Summary(const Evidence&)> summary;  ///< Asked only if the claim is tested.
  /// A method of the deciding checks; its runs tell which cells there may be.
  std::string subject = {};
  std::vector<std::string> varied = {};           ///< The keys of its cells.
  std::vector<Ground> grounds = {Ground::study};  ///< The authors' own comes first.
};

/// Those of Villas-Bôas and Perin.
std::vector<Claim> study_claims();
Claim gonzagas_claim();
Claim todds_claim();

/// Inconclusive with neither.
Verdict verdict_from(bool confirmed, bool refuted);

/// Holds if the first is lower more often than higher and the interval lies below 1. Fails if not, and the
/// interval does not reach below 1.
Verdict first_is_lower(const Duel& duel);
/// For a claim about a count: holds if the first is lower on most LPs, and fails if not.
Verdict first_is_mostly_lower(const Duel& duel);
/// The rule of `first_is_lower` with the two exchanged.
Verdict first_is_higher(const Duel& duel);

/// A check that lacks the runs which it names.
Check untested(std::string statement, std::string_view needed);

/// As in "lower on 9, equal on 1, higher on 4; ratio 0.97 (0.88–1.05)", and then the failures.
std::string duel_figures(const Duel& duel);

/// As in "9 of 14".
std::string wins_text(const Duel& duel);

/// The sentence with the duel's ratio filled in; empty if the two solved no LP in common.
std::string with_ratio(const Duel& duel, fmt::format_string<std::string> sentence);

/// How often a safeguard or an event acted, in how many iterations, over the solved runs.
struct Frequency {
  int times = 0, iterations = 0;
};
Frequency frequency_of(const Runs& runs, const std::string& name);

/// Judges the duel of two SPECs by the rule; not tested without a contest.
Check duel_check(const Evidence& evidence, std::string_view first, std::string_view second,
                 Verdict (*rule)(const Duel&), const Measure& measure = Measure::iterations);

/// The check as a comparison of ours, which does not decide.
Check beside(Check check);

}  // namespace ipmbench
