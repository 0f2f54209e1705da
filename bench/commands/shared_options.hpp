#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "ipmbench/bench/commands/command.hpp"
#include "ipmbench/bench/experiment.hpp"
#include "ipmbench/results/tables/tables.hpp"

// Options and operands that several commands have.
namespace ipmbench {

/// Appends the flags of the settings that are in this scope, showing these defaults.
void add_setting_options(std::vector<Option>& options, const RunSettings& defaults,
                         SettingScope scope = SettingScope::experiment);
void apply_setting_options(const Arguments& arguments, RunSettings& settings);

Option peer_option();

Option data_option();
Option mix_builds_option();
/// With --data-dir and what is to become of existing results, and progress going to standard error.
RunOptions base_run_options(const Arguments& arguments);

/// Appends --shift and --reference.
void add_statistics_options(std::vector<Option>& options);
TableOptions statistics_options(const Arguments& arguments);

/// The stored baselines' files by name.
std::map<std::string, std::filesystem::path> stored_baselines();

/// For when there are none.
std::string where_baselines_belong();
/// Loads a results file, or else the stored baseline of that name.
Results find_results(const std::string& name);
/// Likewise, with a warning if runs are missing.
Results open_results(const std::string& name);

/// Users expect --instances to choose from --suite, as it chooses from the results in `table`.
void warn_of_idle_instances(const Arguments& arguments);

}  // namespace ipmbench
