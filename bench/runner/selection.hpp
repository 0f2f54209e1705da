#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "ipmbench/bench/experiment.hpp"
#include "ipmbench/instances/suites.hpp"

// Which instances an experiment means.
namespace ipmbench {

/// The set of a file that is given by itself. A folder is a set of its own.
inline constexpr const char* kLooseFilesSet = "user";

struct SelectedInstance {
  InstanceEntry entry;
  std::optional<Instance> listed;  ///< Empty for a user's file.
  std::filesystem::path file;      ///< Empty for a generated instance, and a published one until fetched.
  std::optional<std::string> bytes = {};  ///< Of a file that has been read and cannot be again, as a pipe.
};

/// The instances of all suites, each once.
std::vector<Instance> all_instances();

/// Whether the name is SUITE/NAME, and no file has it.
bool names_suite_member(const std::string& name);

/// A file, not yet hashed or known to exist; or, fetched, the member of a suite that SET/NAME means.
SelectedInstance select_file_or_listed(const std::string& name, const RunOptions& options);

/// Whether it has the suite `study`, by name or by default, and no parts.
bool has_study(const Experiment& experiment);

/// Suites, then named instances, then files, each once, less those that `without` or the split leaves out.
/// Throws InputError for what does not exist.
std::vector<SelectedInstance> select_instances(const Experiment& experiment);

/// Makes sure that a published instance's file is at hand and intact.
void fetch_selected(SelectedInstance& instance, const RunOptions& options);

/// As fetch_instance wants it, announcing each download.
DataSource data_source(const RunOptions& options);

}  // namespace ipmbench
