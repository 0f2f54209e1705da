#pragma once

#include <algorithm>
#include <string_view>

#include "ipmbench/instances/model.hpp"

// What both readers do, and say, about the parts of a file that are not a linear program.
namespace ipmbench {

inline constexpr std::string_view kIntegersRelaxed = "integer variables are relaxed to continuous ones";
inline constexpr std::string_view kSemicontinuousRelaxed =
    "semi-continuous variables are relaxed to an interval that includes 0";
inline constexpr std::string_view kOrderedSetsDropped = "special ordered sets are dropped";
inline constexpr std::string_view kSeveralObjectives =
    "this is a multi-objective model, with several objectives; keep one of them, or write their weighted sum";

inline void relax_semicontinuous(Model& model, int column) {
  model.column_lower[column] = std::min(model.column_lower[column], 0.0);
  model.column_upper[column] = std::max(model.column_upper[column], 0.0);
}

}  // namespace ipmbench
