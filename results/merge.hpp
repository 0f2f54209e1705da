#pragma once

#include <string>
#include <vector>

#include "ipmbench/results/record.hpp"

namespace ipmbench {

struct MergeInput {
  std::string label;  ///< Stands for it in messages.
  Results results;
};

/// All runs in one file, which is complete if every method has run on every instance. Throws InputError for
/// mixed settings, a run that comes twice, or two instances of one name. Mixed environments give a warning.
Results merge_results(const std::vector<MergeInput>& inputs);

}  // namespace ipmbench
