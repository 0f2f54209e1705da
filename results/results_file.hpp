#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "ipmbench/results/file/record.hpp"

namespace ipmbench {

/// The format that this version writes. It reads that one and every earlier one.
inline constexpr int kResultsFormat = 1;

/// Throws InputError naming the file and the fault.
Results load_results(const std::filesystem::path& file);

/// Replaces the file in one step, so that it is whole whatever happens. Throws InputError if it cannot,
/// or if a run is keeping that file up to date.
void save_results(const Results& results, const std::filesystem::path& file);

/// The text of a results file: one run a line.
std::string format_results(const Results& results);
Results parse_results(std::string_view text);

/// One record as one line of JSON, without the line's end.
std::string format_record(const Record& record);
Record parse_record(std::string_view text);

}  // namespace ipmbench
