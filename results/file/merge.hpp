#pragma once

#include <string>
#include <vector>

#include "ipmbench/results/file/record.hpp"

namespace ipmbench {

struct MergeInput {
  std::string label;  ///< Stands for it in messages.
  Results results;
};

/// All runs in one file. Where the files differ in a setting that shapes a solve, or in what a name stands
/// for, the SPECs are lengthened to say so, as in "pcx-r:presolve=off". That and mixed environments give a
/// warning. Throws InputError for a run that comes twice, or two instances of one name.
Results merge_results(const std::vector<MergeInput>& inputs);

/// Likewise for display: of a run that comes twice the first is kept, with a warning.
Results combine_results(const std::vector<MergeInput>& inputs);

}  // namespace ipmbench
