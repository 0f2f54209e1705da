#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ipmbench/results/file/record.hpp"
#include "ipmbench/results/statistics/split.hpp"

namespace ipmbench {

/// Which runs to look at. An empty list means all, and `*` in a name stands for any text.
struct Selection {
  std::vector<std::string> methods = {};    ///< SPECs, in the order wanted.
  std::vector<std::string> instances = {};  ///< NAME or SET/NAME, in any case.
  std::optional<Split> split = {};
  std::string part = {};  ///< Of an experiment that has parts.
  std::optional<double> accuracy = {};
};

/// The SPEC itself at every accuracy if it has runs, else those that match it as a pattern, in the
/// experiment's order.
std::vector<std::string> matching_methods(const Results& results, const std::string& pattern);

/// Throws InputError for a name that matches nothing, and if the selection leaves none of the runs.
Results select_results(const Results& results, const Selection& selection);

}  // namespace ipmbench
