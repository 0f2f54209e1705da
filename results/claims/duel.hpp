#pragma once

#include <string>
#include <string_view>

#include "ipmbench/results/claims/findings.hpp"
#include "ipmbench/results/statistics/measures.hpp"

namespace ipmbench {

/// One method against another, over the instances that both ran and at least one solved.
struct Duel {
  Duel(const RunGrid& grid, std::string_view first, std::string_view second, Measure measure);

  int contests() const { return wins + ties + losses; }
  bool wins_most() const { return 2 * wins > contests(); }

  /// Holds if the first wins most contests and the interval of its ratio is below 1; mixed on one of the two.
  Verdict first_is_lower() const;

  /// The statement with this duel's figures; not tested if there was no contest.
  Check check(std::string statement, Verdict verdict) const;

  std::string first, second;
  /// Of the first, where lower wins and a verified answer beats a failure.
  int wins = 0, ties = 0, losses = 0;
  int both_solved = 0, only_first_solved = 0, only_second_solved = 0, neither_solved = 0;
  double first_total = 0, second_total = 0;  ///< Where both solved.
  RatioEstimate estimate;                    ///< First over second, likewise.
  Measure measure;
};

Verdict verdict_of(bool holds);

/// A check that lacks the runs which it names.
Check untested(std::string statement, std::string_view needed);

}  // namespace ipmbench
