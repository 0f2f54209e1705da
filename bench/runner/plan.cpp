#include "ipmbench/bench/runner/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "ipmbench/bench/runner/environment.hpp"
#include "ipmbench/bench/runner/single_run.hpp"
#include "ipmbench/results/run_settings.hpp"
#include "ipmbench/solvers/methods/registry.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

constexpr int kMostJobs = 500;  // Each holds a file descriptor.

void check_ranges(const RunSettings& settings, const RunOptions& options) {
  validate(solver_settings(settings));
  if (!(settings.time_limit <= 1e9)) throw InputError("time-limit must be at most 1e9 seconds");
  if (settings.repetitions < 1) throw InputError("repetitions must be at least 1");
  if (!(settings.repetition_budget > 0 && settings.repetition_budget <= 1e9)) {
    throw InputError("repetition-budget must be positive and at most 1e9 seconds");
  }
  if (options.jobs < 1 || options.jobs > kMostJobs) {
    throw InputError(fmt::format("jobs must be from 1 to {}", kMostJobs));
  }
  if (options.shard.index < 1 || options.shard.index > options.shard.count) {
    throw InputError("a shard is I/N with I from 1 to N");
  }
}

std::vector<std::string> checked_methods(const std::vector<std::string>& given) {
  if (given.empty()) throw InputError("the experiment has no methods");
  std::vector<std::string> methods;
  const auto add = [&](const std::string& spec) {
    check_method(spec);
    if (std::ranges::find(methods, spec) == methods.end()) methods.push_back(spec);
  };
  for (const std::string& spec : given) {
    if (spec != "all") {
      add(spec);
      continue;
    }
    for (const MethodInfo& method : registered_methods()) add(method.name);
  }
  return methods;
}

/// Spelled out from the plan, so that it needs no experiment file and names no folder of this machine.
std::string command_for(const Experiment& experiment, const Context& context) {
  std::vector<std::string> words = {"ipmbench", "run"};
  const auto add_list = [&](const char* flag, const std::vector<std::string>& items) {
    if (!items.empty()) words.insert(words.end(), {flag, fmt::format("{}", fmt::join(items, ","))});
  };
  for (const std::string& file : experiment.files)
    words.push_back(file.starts_with('-') ? "./" + file : file);
  add_list("--suite", experiment.suites);
  add_list("--instances", experiment.instances);
  if (words.size() == 2) add_list("--suite", {"study"});
  add_list("--methods", context.methods);
  for (const SettingField& field : setting_fields()) {
    const std::string value = field.get(context.settings);
    if (value == field.get(RunSettings{})) continue;
    words.push_back("--" + field.flag());
    if (!field.placeholder.empty()) words.push_back(value);
  }
  if (context.jobs > 1) add_list("--jobs", {std::to_string(context.jobs)});
  return shell_line(words);
}

void list_instance_differences(const Context& stored, const Context& planned,
                               std::vector<std::string>& found) {
  std::map<std::string, std::string> unmatched;
  for (const InstanceEntry& entry : stored.instances) unmatched[instance_id(entry)] = entry.sha256;
  std::vector<std::string> added, changed, dropped;
  for (const InstanceEntry& entry : planned.instances) {
    const auto match = unmatched.extract(instance_id(entry));
    if (!match) added.push_back(instance_id(entry));
    if (match && match.mapped() != entry.sha256) changed.push_back(instance_id(entry));
  }
  for (const auto& entry : unmatched) dropped.push_back(entry.first);

  const auto note = [&](const char* what, const std::vector<std::string>& ids) {
    if (ids.empty()) return;
    const std::string more = ids.size() > 1 ? fmt::format(" and {} more", ids.size() - 1) : "";
    found.push_back(fmt::format("instances {}: {}{}", what, ids.front(), more));
  };
  note("added", added);
  note("dropped", dropped);
  note("with other contents", changed);
}

}  // namespace

Plan make_plan(const Experiment& experiment, const RunOptions& options) {
  check_ranges(experiment.settings, options);
  Plan plan{describe_environment(), {}};
  Context& context = plan.context;
  context.settings = experiment.settings;
  context.methods = checked_methods(experiment.methods);
  context.jobs = options.jobs;
  context.command = command_for(experiment, context);
  const Shard shard = options.shard;
  if (shard.count > 1) context.shard = fmt::format("{}/{}", shard.index, shard.count);

  // A shard takes whole instances, so that the methods of an instance are timed on one machine.
  for (SelectedInstance& instance : select_instances(experiment)) {
    context.instances.push_back(instance.entry);
    if (std::ssize(context.instances) % shard.count == shard.index % shard.count) {
      plan.instances.push_back(std::move(instance));
    }
  }
  return plan;
}

std::vector<std::string> experiment_differences(const Context& stored, const Context& planned) {
  std::vector<std::string> found = setting_differences(stored.settings, planned.settings);
  if (!std::ranges::is_permutation(stored.methods, planned.methods)) {
    found.push_back(
        fmt::format("methods: {}, then {}", fmt::join(stored.methods, ","), fmt::join(planned.methods, ",")));
  }
  list_instance_differences(stored, planned, found);
  return found;
}

std::string shell_line(const std::vector<std::string>& words) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("_-+=:,./").find(static_cast<char>(c)) != std::string::npos;
  };
  std::string line;
  for (const std::string& word : words) {
    if (!line.empty()) line += ' ';
    if (!word.empty() && std::ranges::all_of(word, is_plain)) {
      line += word;
      continue;
    }
    line += '\'';
    for (const char c : word) line += c == '\'' ? "'\\''" : std::string(1, c);
    line += '\'';
  }
  return line;
}

}  // namespace ipmbench
