#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// How much input is taken. docs/commands.md states these in its table of limits.
namespace ipmbench {

struct SizeLimit {
  std::string_view kind;  ///< As in "a results file".
  std::size_t bytes;

  /// As in "the limit of 2 GiB for a results file".
  std::string text() const;
  /// Throws InputError naming the file and the limit if the size is beyond it.
  void enforce(std::size_t size, std::string_view label) const;
};

inline constexpr std::size_t kMiB = std::size_t{1} << 20, kGiB = std::size_t{1} << 30;

inline constexpr SizeLimit kModelFile{"a model", kGiB}, kResultsFile{"a results file", 2 * kGiB},
    kSolutionFile{"a solution", 2 * kGiB}, kExperimentFile{"an experiment file", 16 * kMiB},
    kPeerFile{"a peer file", 16 * kMiB}, kProgramOutput{"a program's output", kGiB},
    kAnyFile{"a file", 2 * kGiB};

inline constexpr std::size_t kMostSpecs = 10'000, kMostParts = 1'000, kMostRuns = 1'000'000;

}  // namespace ipmbench
