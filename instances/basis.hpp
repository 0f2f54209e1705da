#pragma once

#include <cstdint>
#include <vector>

namespace ipmbench {

/// Where a basis holds a column's value or a row's activity. `zero` is for a nonbasic one without bounds, and
/// one that is fixed counts as at its `lower` bound.
enum class BasisStatus : std::uint8_t { basic, lower, upper, zero };

/// As many columns and rows are basic as the model has rows.
struct Basis {
  std::vector<BasisStatus> columns, rows;

  bool operator==(const Basis&) const = default;
};

}  // namespace ipmbench
