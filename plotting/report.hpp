#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "ipmbench/results/file/record.hpp"
#include "ipmbench/results/tables/tables.hpp"

namespace ipmbench {

struct Figure;
struct RunGrid;

/// What a report has beyond the general, such as `study_supplement()`.
struct ReportSupplement {
  std::vector<TableKind> tables = {};
  std::vector<Figure> (*figures)(const RunGrid&) = nullptr;
  /// The HTML of a first section, Findings, which is left out if this is empty.
  std::string (*findings)(const RunGrid&, double time_shift) = nullptr;
};

struct ReportOptions {
  /// A report has every table that has rows, under its own caption.
  TableOptions tables = {};
  std::string gnuplot = "gnuplot";  ///< A path, or a name to look for on PATH.
  bool overwrite = false;           ///< Whether it may replace files that you wrote or edited.
  ReportSupplement supplement = {};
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
