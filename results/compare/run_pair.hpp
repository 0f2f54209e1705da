#pragma once

#include <vector>

#include "ipmbench/results/compare/compare.hpp"

namespace ipmbench {

/// A run that both files have.
struct RunPair {
  const Record *before, *after;
};

/// Each takes runs that both files solved, and adds to the comparison in the order of `methods`.
void compare_counts(const std::vector<RunPair>& pairs, const std::vector<std::string>& methods,
                    const CompareOptions& options, BaselineComparison& comparison);
void compare_times(const std::vector<RunPair>& pairs, const std::vector<std::string>& methods,
                   bool same_machine, const CompareOptions& options, BaselineComparison& comparison);

/// As in "iterations 30 -> 31, solves 62 -> 64"; empty if the run repeats exactly.
std::string exact_differences(const Record& before, const Record& after, const Context& now);

/// What keeps the two runs from being promised to agree, as in "a peer"; empty if nothing does.
std::string_view exemption_from_repeating(const Record& before, const Record& after, const Context& old,
                                          const Context& now);

}  // namespace ipmbench
