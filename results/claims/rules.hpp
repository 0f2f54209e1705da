#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/results/claims/evidence.hpp"
#include "ipmbench/results/claims/findings.hpp"

// What a claim is, and the rules that several claims share.
namespace ipmbench {

struct Claim {
  int number = 0;
  std::string statement, source, rule;
  std::vector<Check> (*checks)(const Evidence&) = nullptr;
  /// A method of the deciding checks; its runs tell which cells there may be.
  std::string subject = {};
  std::vector<std::string> varied = {};           ///< The keys of its cells.
  std::vector<Ground> grounds = {Ground::study};  ///< The authors' own comes first.
};

/// Those of Villas-Bôas and Perin, and those of Gonzaga and Todd.
std::vector<Claim> study_claims();
std::vector<Claim> search_and_path_claims();

/// Inconclusive with neither.
Verdict verdict_from(bool confirmed, bool refuted);

/// Holds if the first is lower more often than higher and the interval lies below 1. Fails if not, and the
/// interval does not reach below 1.
Verdict first_is_lower(const Duel& duel);

/// A check that lacks the runs which it names.
Check untested(std::string statement, std::string_view needed);

/// As in "9/1/4, ratio 0.97 (0.88–1.05)", and then the failures.
std::string duel_figures(const Duel& duel);

/// Judges the duel of two SPECs by the rule; not tested without a contest.
Check duel_check(const Evidence& evidence, std::string_view first, std::string_view second,
                 Verdict (*rule)(const Duel&), Measure measure = Measure::iterations);

/// The check as a comparison of ours, which does not decide.
Check beside(Check check);

}  // namespace ipmbench
