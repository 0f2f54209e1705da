#pragma once

#include <optional>
#include <string_view>

#include "ipmbench/instances/model.hpp"

// The words of the MPS format, in either letter case. Each function gives nothing for any other word.
namespace ipmbench {

enum class MpsSection {
  name,
  sense,
  objective_name,
  rows,
  columns,
  right_hand_sides,
  ranges,
  bounds,
  ordered_sets,
  quadratic,
  conic,
  logical,
  end
};

enum class BoundType { up, lo, fx, fr, mi, pl, bv, li, ui, sc };

std::optional<MpsSection> mps_section(std::string_view word);
std::optional<BoundType> bound_type(std::string_view word);
/// MAX, MAXIMIZE and the like; the LP format has the same words.
std::optional<Sense> objective_sense(std::string_view word);

}  // namespace ipmbench
