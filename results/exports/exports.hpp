#pragma once

#include <map>
#include <string>

#include "ipmbench/results/file/record.hpp"

// Results in the formats of other tools.
namespace ipmbench {

/// One row a run, one column a field, phase, mark, setting or parameter; what is unknown is empty. `labels`
/// are display names by SPEC, for the column `label`.
std::string to_tidy_csv(const Results& results, const std::map<std::string, std::string>& labels = {});

/// The results with these display names in place of the SPECs, for the formats that have only a name.
Results with_labels(Results results, const std::map<std::string, std::string>& labels);

/// For Google Benchmark's compare.py: a repetition for each sample of each solved run, named
/// METHOD/SET/INSTANCE. Failed runs are left out, since that tool would take their times for results.
std::string to_google_benchmark(const Results& results);

/// perprof-py's input, which is a file for each method: their contents by file name.
std::map<std::string, std::string> to_perprof(const Results& results);

}  // namespace ipmbench
