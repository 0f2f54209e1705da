#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ipmbench {

/// One side of a seeded division of instances into those to tune on and those held out.
struct Split {
  enum class Part { tuning, test };

  Part part = Part::tuning;
  std::uint64_t seed = 1;
  double share = 0.5;  ///< The chance that an instance is for tuning.

  /// A hash of the seed and the name decides, so no instance changes sides when others are added. The name
  /// is without the set, which keeps a model that stands in two sets on one side.
  bool contains(std::string_view instance_name) const;
};

/// How the option --split is written.
inline constexpr const char* kSplitSyntax = "tuning|test[:seed=N][:share=X]";

/// Throws InputError for text of another form.
Split parse_split(std::string_view text);
/// Text that parse_split reads.
std::string to_string(const Split& split);

}  // namespace ipmbench
