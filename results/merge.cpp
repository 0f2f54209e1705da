#include "ipmbench/results/merge.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ipmbench/results/run_settings.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

void add_once(std::vector<std::string>& list, const std::string& item) {
  if (std::ranges::find(list, item) == list.end()) list.push_back(item);
}

void require_same_settings(const MergeInput& first, const MergeInput& other) {
  const auto differences =
      setting_differences(first.results.context.settings, other.results.context.settings);
  if (differences.empty()) return;
  throw InputError(fmt::format("{} and {} have different settings: {}", first.label, other.label,
                               fmt::join(differences, "; ")));
}

std::vector<InstanceEntry> merged_instances(const std::vector<MergeInput>& inputs) {
  std::vector<InstanceEntry> instances;
  std::map<std::string, std::string> checksums;
  for (const MergeInput& input : inputs) {
    for (const InstanceEntry& entry : input.results.context.instances) {
      const auto [known, is_new] = checksums.emplace(instance_id(entry), entry.sha256);
      if (is_new) instances.push_back(entry);
      if (known->second != entry.sha256) {
        throw InputError(fmt::format("{} has another instance called {} than the files before it",
                                     input.label, instance_id(entry)));
      }
    }
  }
  return instances;
}

std::vector<Record> merged_runs(const std::vector<MergeInput>& inputs) {
  std::vector<Record> runs;
  std::map<RunKey, std::string> sources;
  for (const MergeInput& input : inputs) {
    for (const Record& record : input.results.runs) {
      if (const auto [source, is_new] = sources.emplace(run_key(record), input.label); !is_new) {
        throw InputError(fmt::format("duplicate run: {} on {} is in both {} and {}", record.method,
                                     instance_id(record), source->second, input.label));
      }
      runs.push_back(record);
    }
  }
  return runs;
}

/// Naming every processor keeps `compare` from taking a mixture for one machine.
std::string all_processors(const std::vector<MergeInput>& inputs) {
  std::vector<std::string> processors;
  for (const MergeInput& input : inputs) add_once(processors, input.results.context.processor);
  return fmt::format("{}", fmt::join(processors, " + "));
}

}  // namespace

Results merge_results(const std::vector<MergeInput>& inputs) {
  if (inputs.empty()) throw InputError("there is nothing to merge");
  const Context& first = inputs.front().results.context;
  Context context = first;
  for (const MergeInput& input : inputs) {
    require_same_settings(inputs.front(), input);
    const Context& part = input.results.context;
    for (const std::string& method : part.methods) add_once(context.methods, method);
    for (const std::string& warning : part.warnings) add_once(context.warnings, warning);
    for (const std::string& difference : environment_differences(first, part)) {
      add_once(context.warnings, "merged from runs that differ in " + difference);
    }
    context.date = std::min(context.date, part.date);
    if (part.command != first.command) context.command = "ipmbench run --like RESULTS.json";
  }
  context.processor = all_processors(inputs);
  context.instances = merged_instances(inputs);
  context.shard.clear();

  Results merged{context, merged_runs(inputs)};
  merged.context.complete = merged.runs.size() == context.instances.size() * context.methods.size();
  sort_runs(merged);
  return merged;
}

}  // namespace ipmbench
