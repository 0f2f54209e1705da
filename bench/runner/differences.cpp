#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "ipmbench/bench/runner/plan.hpp"
#include "ipmbench/results/file/run_settings.hpp"

namespace ipmbench {
namespace {

enum class Additions { count, are_allowed };

void list_instance_differences(const Context& stored, const Context& planned, Additions additions,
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
  if (additions == Additions::count) note("added", added);
  note("dropped", dropped);
  note("with other contents", changed);
}

/// Only called when both have the same methods and instances, but for additions.
void list_part_differences(const Context& stored, const Context& planned, std::vector<std::string>& found) {
  const std::vector<Part> before = parts_of(stored), after = parts_of(planned);
  const auto runs = planned_runs(planned);
  for (const auto& [run, part] : planned_runs(stored)) {
    const auto match = runs.find(run);
    if (match != runs.end() && before[part].settings == after[match->second].settings) continue;
    const std::string change =
        match == runs.end() ? "dropped"
                            : setting_differences(before[part].settings, after[match->second].settings).at(0);
    found.push_back(fmt::format("the parts, as for {} on {}: {}", run.second, run.first, change));
    return;
  }
}

std::vector<std::string> list_differences(const Context& stored, const Context& planned,
                                          Additions additions) {
  std::vector<std::string> found = setting_differences(stored.settings, planned.settings);
  const auto is_planned = [&](const std::string& method) {
    return std::ranges::count(planned.methods, method) > 0;
  };
  if (!std::ranges::all_of(stored.methods, is_planned) ||
      (additions == Additions::count && planned.methods.size() > stored.methods.size())) {
    found.push_back(
        fmt::format("methods: {}, then {}", fmt::join(stored.methods, ","), fmt::join(planned.methods, ",")));
  }
  list_instance_differences(stored, planned, additions, found);
  if (found.empty()) list_part_differences(stored, planned, found);
  return found;
}

/// The seeds of fewer permutations are the first of more.
Context with_added_shuffles(Context stored, const Context& planned) {
  const auto raise = [](RunSettings& settings, const RunSettings& to) {
    if (settings.permutations > 0) settings.permutations = std::max(settings.permutations, to.permutations);
  };
  raise(stored.settings, planned.settings);
  for (std::size_t k = 0; k < std::min(stored.parts.size(), planned.parts.size()); ++k)
    raise(stored.parts[k].settings, planned.parts[k].settings);
  return stored;
}

}  // namespace

std::vector<std::string> experiment_differences(const Context& stored, const Context& planned) {
  return list_differences(stored, planned, Additions::count);
}

std::vector<std::string> obstacles_to_resuming(const Context& stored, const Context& planned) {
  std::vector<std::string> found =
      list_differences(with_added_shuffles(stored, planned), planned, Additions::are_allowed);
  if (stored.shard != planned.shard)
    found.push_back(fmt::format("shard: '{}', then '{}'", stored.shard, planned.shard));
  return found;
}

}  // namespace ipmbench
