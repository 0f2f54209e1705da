#include "ipmbench/bench/commands/shared_options.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

#include "ipmbench/bench/build_info.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/bench/runner/run_store.hpp"
#include "ipmbench/bench/runner/selection.hpp"
#include "ipmbench/bench/runner/whole_process.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/results/run_settings.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/open_file.hpp"

namespace ipmbench {
namespace {

namespace fs = std::filesystem;

bool is_standard_output(const fs::path& file) {
  return file.empty() || file == "-";
}

bool holds_results(const fs::path& file) {
  if (!fs::is_regular_file(file)) return false;
  try {
    if (char first = 0; OpenFile(file).read(&first, 1) == 0 || first != '{') return false;
    load_results(file);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

void add_setting_options(std::vector<Option>& options, const RunSettings& defaults,
                         const std::vector<std::string>& left_out) {
  for (const SettingField& field : setting_fields()) {
    if (std::ranges::find(left_out, field.key) != left_out.end()) continue;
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
  const fs::path home = fs::read_symlink("/proc/self/exe", absent).parent_path();
  std::map<std::string, fs::path> baselines;
  // A build tree, an installed copy wherever it was moved, and a user's program that links an installed one.
  for (const fs::path& folder : {home / "baselines", home.parent_path() / "share/ipmbench/baselines",
                                 fs::path(build_info().data_folder) / "ipmbench/baselines"}) {
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, absent)) {
      if (entry.path().extension() == ".json") baselines.emplace(entry.path().stem(), entry.path());
    }
  }
  return baselines;
}

Results find_results(const std::string& name) {
  fs::path file = name;
  if (!fs::exists(file) || fs::is_directory(file)) {
    if (const auto baselines = stored_baselines(); baselines.contains(name)) file = baselines.at(name);
  }
  return load_results(file);
}

Results open_results(const std::string& name) {
  Results results = find_results(name);
  if (!results.context.complete) tell_warnings({name + " lacks some runs of its experiment"});
  return results;
}

void check_output(const fs::path& file, const fs::path& input) {
  if (is_standard_output(file)) return;
  const std::string name = file.string();
  if (fs::is_directory(file)) throw InputError("cannot write " + name + ": it is a folder");
  refuse_input(file, input);
  if (holds_results(file)) throw InputError("will not write over " + name + ", which holds results");
  const fs::path tested = fs::exists(file) ? file : fs::absolute(file).parent_path() / ".";
  if (access(tested.c_str(), W_OK) != 0) throw_system_error("write", name);
}

void deliver(const std::string& text, const fs::path& file, const fs::path& input) {
  if (is_standard_output(file)) return print(text);
  check_output(file, input);
  std::fflush(stdout);  // The file may be /dev/stdout.
  write_file_atomically(file, text);
}

}  // namespace ipmbench
