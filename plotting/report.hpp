#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "ipmbench/results/file/record.hpp"
#include "ipmbench/results/tables/tables.hpp"

namespace ipmbench {

struct ReportOptions {
  /// A report has every table, under its own caption, and the published figures if they fit.
  TableOptions tables = {};
  std::string gnuplot = "gnuplot";  ///< A path, or a name to look for on PATH.
  bool overwrite = false;           ///< Whether it may replace files that you wrote or edited.
};

struct WrittenReport {
  std::filesystem::path index;
  std::vector<std::string> messages;  ///< What the user should be told, such as that gnuplot is missing.
};

/// Writes index.html, tables/ and figures/ into the folder, which is made if need be. Throws
/// InputError for bad options or a folder that cannot be written, and an earlier report is then as it was.
WrittenReport write_report(const Results& results, const std::filesystem::path& folder,
                           const ReportOptions& options = {});

}  // namespace ipmbench
