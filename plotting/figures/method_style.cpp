#include "ipmbench/plotting/figures/method_style.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace ipmbench {
namespace {

// Okabe and Ito's colour-blind-safe palette, without the yellow that is faint on white.
constexpr std::array<std::string_view, 7> kColours{"#000000", "#0072b2", "#d55e00", "#009e73",
                                                   "#cc79a7", "#e69f00", "#56b4e9"};
constexpr std::array<std::string_view, 5> kDashes{"solid", "(10,4)", "(2,3)", "(10,3,2,3)", "(5,5)"};
constexpr std::array kMarkers{7, 5, 9, 6, 13, 11, 4, 8};
constexpr std::array<std::string_view, 6> kFixedMethods{"pcx-r",   "pcx-sn", "pcx-n2a",
                                                        "pcx-n2b", "potra",  "long-step"};

/// Neighbours differ in all three, so that they stay apart in grey print too.
MethodStyle style_of_slot(std::size_t slot) {
  return {kColours[slot % kColours.size()], kDashes[slot % kDashes.size()], kMarkers[slot % kMarkers.size()]};
}

}  // namespace

std::string MethodStyle::line() const {
  return fmt::format("linecolor \"{}\" linewidth 2 dashtype {}", colour, dash);
}

std::string MethodStyle::points(double size) const {
  return fmt::format("linecolor \"{}\" pointtype {} pointsize {}", colour, marker, size);
}

std::string MethodStyle::line_and_points() const {
  return fmt::format("{} pointtype {} pointsize 0.75", line(), marker);
}

std::vector<MethodStyle> method_styles(const RunGrid& grid) {
  const auto is_taken = [&](std::size_t slot) {
    return slot < kFixedMethods.size() && grid.find_method(kFixedMethods[slot]);
  };
  std::vector<MethodStyle> styles;
  std::size_t free_slot = 0;
  for (const GridMethod& method : grid.methods) {
    while (is_taken(free_slot)) ++free_slot;
    const auto* const fixed = std::find(kFixedMethods.begin(), kFixedMethods.end(), method.spec);
    styles.push_back(
        style_of_slot(fixed != kFixedMethods.end() ? fixed - kFixedMethods.begin() : free_slot++));
  }
  return styles;
}

}  // namespace ipmbench
