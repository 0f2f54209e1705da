#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/results/file/record.hpp"

// The letters that say what a figure rests on.
namespace ipmbench {

struct RunMark {
  char letter;
  std::string_view key;  ///< Its column in the CSV of runs.
  std::string_view meaning;
  bool (*applies)(const Record&);
};

const std::array<RunMark, 15>& run_marks();

inline constexpr char kOwnAlgebraMark = 'o';     ///< Of a run, and of any sum of its counts.
inline constexpr char kRelaxedMark = 'i';        ///< Of an instance.
inline constexpr char kPenaltyMark = 'p';        ///< Of a mean.
inline constexpr char kFailedShuffleMark = 'x';  ///< Of a median.
inline constexpr char kPrintedDigitsMark = 'v';  ///< Of a violation.

/// Adds the letters of the run, if there is one, to those that `marks` has.
void add_marks(std::string& marks, const Record* run);

/// A sentence for each of these letters.
std::vector<std::string> marks_notes(std::string_view marks);
/// The same as one text.
std::string marks_note(std::string_view marks);

}  // namespace ipmbench
