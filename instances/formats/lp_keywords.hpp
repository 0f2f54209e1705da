#pragma once

#include <optional>
#include <string_view>

namespace ipmbench {

enum class LpSection {
  objective,
  constraints,
  more_constraints,
  bounds,
  integers,
  binaries,
  semicontinuous,
  ordered_sets,
  not_linear,
  end
};

/// The section that a header of one word, or of two, begins; in either letter case.
std::optional<LpSection> lp_section(std::string_view word);
std::optional<LpSection> lp_section(std::string_view first, std::string_view second);

}  // namespace ipmbench
