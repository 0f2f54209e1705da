#include "ipmbench/plotting/figures/method_style.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "ipmbench/support/files.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

// Okabe and Ito's colour-blind-safe palette without the yellow that is faint on white, and then five of Paul
// Tol's.
constexpr std::array<std::string_view, 12> kColours{"#000000", "#0072b2", "#d55e00", "#009e73",
                                                    "#cc79a7", "#e69f00", "#56b4e9", "#332288",
                                                    "#882255", "#999933", "#117733", "#ee3377"};
constexpr std::array<std::string_view, 5> kDashes{"solid", "(10,4)", "(2,3)", "(10,3,2,3)", "(5,5)"};
constexpr std::array kMarkers{7, 5, 9, 6, 13, 11, 4, 8, 12, 10, 15, 2, 1};

// These are often compared, so each has a slot of its own. Twelve in a row differ in colour.
constexpr std::array<std::string_view, 24> kFixedMethods{"pcx-r",
                                                         "pcx-sn",
                                                         "pcx-n2a",
                                                         "pcx-n2b",
                                                         "potra",
                                                         "long-step",
                                                         "pcx-sn:alpha=search",
                                                         "mehrotra",
                                                         "auto",
                                                         "gondzio",
                                                         "short-step",
                                                         "affine-scaling",
                                                         "glpk-interior",
                                                         "highs-hipo",
                                                         "highs-ipx",
                                                         "clp-barrier",
                                                         "highs-pdlp",
                                                         "pcx",
                                                         "highs-ipm",
                                                         "todd-target",
                                                         "karmarkar",
                                                         "mty",
                                                         "gonzaga",
                                                         "renegar"};

/// The three counts share no factor, so each slot has a look of its own.
std::size_t slot_of(const std::string& spec) {
  const std::size_t fixed = std::ranges::find(kFixedMethods, spec) - kFixedMethods.begin();
  if (fixed < kFixedMethods.size()) return fixed;
  constexpr std::size_t kFreeSlots = kColours.size() * kMarkers.size() - kFixedMethods.size();
  return fixed + std::stoul(sha256(spec).substr(16, 8), nullptr, 16) % kFreeSlots;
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

std::vector<MethodStyle> method_styles(const std::vector<std::string>& specs) {
  std::vector<MethodStyle> styles;
  std::map<std::size_t, std::size_t> uses;
  for (const std::string& spec : specs) {
    const std::size_t slot = slot_of(spec);
    styles.push_back({kColours[slot % kColours.size()], kDashes[(slot + uses[slot]++) % kDashes.size()],
                      kMarkers[slot % kMarkers.size()]});
  }
  return styles;
}

std::vector<MethodStyle> method_styles(const RunGrid& grid) {
  return method_styles(written(grid.methods, [](const GridMethod& method) { return method.plain_spec; }));
}

std::vector<MethodStyle> in_distinct_colours(std::vector<MethodStyle> styles) {
  const auto is_free = [&](std::string_view colour) {
    return std::ranges::count(styles, colour, &MethodStyle::colour) == 0;
  };
  for (auto style = styles.begin(); style != styles.end(); ++style) {
    const auto* const free = std::ranges::find_if(kColours, is_free);
    if (free != kColours.end() &&
        std::ranges::count(styles.begin(), style, style->colour, &MethodStyle::colour) > 0)
      style->colour = *free;
  }
  return styles;
}

}  // namespace ipmbench
