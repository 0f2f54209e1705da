#pragma once

#include "ipmbench/bench/runner/selection.hpp"
#include "ipmbench/results/file/record.hpp"

namespace ipmbench {

/// Reads or generates the model.
Model model_of(const SelectedInstance& instance, std::vector<std::string>& warnings);
/// Likewise, and notes its size and the time that took.
Model load_model(const SelectedInstance& instance, Record& record, std::vector<std::string>& warnings);

}  // namespace ipmbench
