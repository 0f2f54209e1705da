#include "ipmbench/bench/commands/shared_options.hpp"

#include <fmt/format.h>

#include "ipmbench/bench/build_info.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/bench/runner/own_program.hpp"
#include "ipmbench/bench/runner/selection.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"

namespace ipmbench {
namespace {

namespace fs = std::filesystem;

// A build tree, an installed copy wherever it was moved, and a user's program that links an installed one.
std::vector<std::string> baseline_folders() {
  std::error_code absent;
  const fs::path home = fs::read_symlink(kThisProgram, absent).parent_path();
  return {home / "baselines", home.parent_path() / "share/ipmbench/baselines",
          fs::path(build_info().data_folder) / "ipmbench/baselines"};
}

}  // namespace

void add_setting_options(std::vector<Option>& options, const RunSettings& defaults, SettingScope scope) {
  for (const SettingField& field : setting_fields()) {
    if (field.scope < scope) continue;
    const std::string value = field.placeholder.empty() ? "" : " [" + field.get(defaults) + "]";
    options.push_back({field.flag(), field.placeholder, field.description + value});
  }
}

void apply_setting_options(const Arguments& arguments, RunSettings& settings) {
  for (const SettingField& field : setting_fields()) {
    const std::string flag = field.flag();
    if (arguments.has(flag)) field.set(settings, field.placeholder.empty() ? "on" : arguments.text(flag));
  }
}

Option peer_option() {
  return {"peer", "FILE.json", "defines an outside solver, whose name is then a method; may be repeated",
          true};
}

Option data_option() {
  return {"data-dir", "FOLDER", "of the published instances [IPMBENCH_DATA, else your cache folder]"};
}

Option mix_builds_option() {
  return {"mix-builds", "", "let --resume add to runs that another build or processor made"};
}

void warn_of_idle_instances(const Arguments& arguments) {
  if (!arguments.has("suite") || !arguments.has("instances")) return;
  Experiment named;
  named.suites = arguments.list("suite");
  const std::size_t in_suites = select_instances(named).size();
  named.instances = arguments.list("instances");
  if (select_instances(named).size() > in_suites) return;
  tell_warnings(
      {fmt::format("--instances adds to --suite, which has them already, so all {} instances are taken; "
                   "leave out --suite to take only those",
                   in_suites)});
}

RunOptions base_run_options(const Arguments& arguments) {
  RunOptions options;
  options.data_directory = arguments.text("data-dir");
  options.on_progress = tell;
  options.program = own_program();
  if (arguments.has("resume")) options.existing = RunOptions::Existing::resume;
  if (arguments.has("overwrite")) options.existing = RunOptions::Existing::overwrite;
  options.mixes_builds = arguments.has("mix-builds");
  return options;
}

void add_statistics_options(std::vector<Option>& options) {
  options.push_back({"reference", "SPEC", "the method that ratios refer to [pcx-r, else the first]"});
  options.push_back(
      {"shift", "SECONDS", fmt::format("of the geometric means of time [{}]", TableOptions{}.shift)});
}

TableOptions statistics_options(const Arguments& arguments) {
  TableOptions options;
  options.reference = arguments.text("reference");
  options.shift = arguments.number("shift", options.shift);
  return options;
}

std::map<std::string, fs::path> stored_baselines() {
  std::error_code absent;
  std::map<std::string, fs::path> baselines;
  for (const std::string& folder : baseline_folders()) {
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, absent)) {
      if (entry.path().extension() == ".json") baselines.emplace(entry.path().stem(), entry.path());
    }
  }
  return baselines;
}

std::string where_baselines_belong() {
  return fmt::format(
      "this program finds no baselines in {}; run it from its build folder or install it, or name a file of "
      "results/baselines",
      fmt::join(baseline_folders(), ", "));
}

Results find_results(const std::string& name) {
  const fs::path file = name;
  if (fs::exists(file) && !fs::is_directory(file)) return load_results(file);
  const std::map<std::string, fs::path> baselines = stored_baselines();
  if (baselines.contains(name)) return load_results(baselines.at(name));
  if (name == "-" || fs::exists(file) || file.has_parent_path() || file.has_extension())
    return load_results(file);
  std::vector<std::string> names;
  for (const auto& entry : baselines) names.push_back(entry.first);
  throw InputError(fmt::format("there is no file or baseline '{}'; {}", name,
                               names.empty() ? where_baselines_belong() : suggestion(name, names)));
}

Results open_results(const std::string& name) {
  Results results = find_results(name);
  if (!results.context.complete) tell_warnings({name + " lacks some runs of its experiment"});
  return results;
}

}  // namespace ipmbench
