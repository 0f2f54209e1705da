#pragma once

#include <vector>

#include "ipmbench/results/compare/compare.hpp"

namespace ipmbench {

/// A run that both files solved.
struct RunPair {
  const Record *before, *after;
};

/// Each adds to the comparison, in the order of `methods`.
void compare_counts(const std::vector<RunPair>& pairs, const std::vector<std::string>& methods,
                    const CompareOptions& options, BaselineComparison& comparison);
void compare_times(const std::vector<RunPair>& pairs, const std::vector<std::string>& methods,
                   bool same_machine, const CompareOptions& options, BaselineComparison& comparison);

}  // namespace ipmbench
