#pragma once

#include <array>
#include <string>
#include <string_view>

#include "ipmbench/results/record.hpp"

// The letters that say what a figure rests on.
namespace ipmbench {

struct RunMark {
  char letter;
  std::string_view key;  ///< Its column in the CSV of runs.
  std::string_view meaning;
  bool (*applies)(const Record&);
};

const std::array<RunMark, 4>& run_marks();

inline constexpr char kRelaxedMark = 'i';        ///< Of an instance.
inline constexpr char kPenaltyMark = 'p';        ///< Of a mean.
inline constexpr char kFailedShuffleMark = 'x';  ///< Of a median.

/// Adds the letters of the run, if there is one, to those that `marks` has.
void add_marks(std::string& marks, const Record* run);

/// The sentence that explains these letters; empty without any.
std::string marks_note(std::string_view marks);

}  // namespace ipmbench
