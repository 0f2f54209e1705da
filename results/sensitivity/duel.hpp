#pragma once

#include <string>

#include "ipmbench/results/sensitivity/variants.hpp"
#include "ipmbench/results/statistics/totals.hpp"

namespace ipmbench {

/// Whether a run has no such count from the shared layer, or is first-order, so that a duel leaves it out.
bool lacks_a_checked_count(const Record& run, const Measure& measure);

/// One method against another, instance by instance.
struct Duel {
  Duel() = default;
  Duel(const Runs& first, const Runs& second, const Measure& measure, double time_shift);

  /// The instances on which at least one method found an answer by iterating.
  int contests() const { return wins + ties + losses; }
  bool wins_most() const { return 2 * wins > contests(); }

  /// As in "0.97 (0.88–1.05)".
  std::string ratio_text() const;

  int both_ran = 0;
  /// Of the first, where lower wins and a verified answer beats a failure.
  int wins = 0, ties = 0, losses = 0;
  int both_solved = 0, first_failed = 0, second_failed = 0;
  double first_total = 0, second_total = 0;  ///< Where both solved.
  /// First over second where both solved, with the tables' shift: without failures it is the tables' ratio.
  RatioEstimate estimate;
  int without_vertex = 0;  ///< The failures that are solved runs, whose crossover found no vertex.
};

}  // namespace ipmbench
