#include "ipmbench/results/file/record.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <tuple>

#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/input_limits.hpp"
#include "ipmbench/support/nearest_name.hpp"

namespace ipmbench {
namespace {

constexpr double kObjectiveTolerance = 1e-6;

}  // namespace

void fit_trace_to_times(Record& record, double cpu_seconds, double wall_seconds) {
  for (TracePoint& point : record.trace) {
    if (cpu_seconds > 0) point.cpu_seconds *= record.cpu_seconds / cpu_seconds;
    if (wall_seconds > 0) point.wall_seconds *= record.wall_seconds / wall_seconds;
  }
}

bool is_solved(const Record& record) {
  return is_verified(record.status);
}

bool objectives_differ(double objective, double reference) {
  return std::abs(objective - reference) > kObjectiveTolerance * (1 + std::abs(reference));
}

bool disagrees_with_catalog(const Record& record) {
  if (!is_solved(record) || !record.expected_status) return false;
  if (record.status != *record.expected_status) return true;
  return record.status == Status::optimal && !is_loose(record.accuracy) &&
         objectives_differ(record.objective, record.expected_objective);
}

std::string describe_disagreement(const Record& record) {
  const auto answer = [](Status status, double objective) {
    return status == Status::optimal ? fmt::format("{:.10g}", objective) : std::string(to_string(status));
  };
  return fmt::format("{} on {} gives {}, but the catalog has {}", record.method, run_key(record).first,
                     answer(record.status, record.objective),
                     answer(record.expected_status.value(), record.expected_objective));
}

std::string instance_id(const Record& record) {
  return record.set + "/" + record.instance;
}

std::string instance_id(const InstanceEntry& entry) {
  return entry.set + "/" + entry.name;
}

std::string with_shuffle(const std::string& id, int shuffle) {
  return shuffle == 0 ? id : fmt::format("{}, shuffle {}", id, shuffle);
}

std::vector<int> shuffles_under(const RunSettings& settings) {
  if (settings.permutations == 0) return {0};
  std::vector<int> shuffles(settings.permutations);
  std::iota(shuffles.begin(), shuffles.end(), 1);
  return shuffles;
}

RunKey run_key(const Record& record) {
  return {with_shuffle(instance_id(record), record.shuffle), record.method};
}

std::vector<Part> parts_of(const Context& context) {
  if (!context.parts.empty()) return context.parts;
  Part whole{"", {}, context.methods, context.settings};
  for (const InstanceEntry& entry : context.instances) whole.instances.push_back(instance_id(entry));
  return {whole};
}

void limit_runs(double runs) {
  if (runs > kMostRuns)
    throw InputError(fmt::format("the experiment has more than the limit of {} runs", kMostRuns));
}

void limit_runs(const std::vector<Part>& parts) {
  double runs = 0;
  for (const Part& part : parts)
    runs += static_cast<double>(part.instances.size() * part.methods.size()) *
            std::max(part.settings.permutations, 1);
  limit_runs(runs);
}

std::map<RunKey, std::size_t> planned_runs(const Context& context) {
  const std::vector<Part> parts = parts_of(context);
  limit_runs(parts);
  std::map<RunKey, std::size_t> runs;
  std::set<std::pair<std::string, std::string>> taken;
  for (std::size_t part = 0; part < parts.size(); ++part) {
    for (const std::string& instance : parts[part].instances) {
      for (const std::string& method : parts[part].methods) {
        if (!taken.emplace(instance, method).second) continue;
        for (const int shuffle : shuffles_under(parts[part].settings))
          runs.emplace(RunKey{with_shuffle(instance, shuffle), method}, part);
      }
    }
  }
  return runs;
}

Results select_part(const Results& results, const std::string& name) {
  const std::vector<Part>& parts = results.context.parts;
  const auto part = std::ranges::find(parts, name, &Part::name);
  if (part == parts.end()) {
    std::vector<std::string> names;
    for (const Part& known : parts) names.push_back(known.name);
    throw InputError(fmt::format("the results have no part '{}'; {}", name, suggestion(name, names)));
  }
  Results selected{results.context, {}};
  Context& context = selected.context;
  // Merging can leave several pieces of one part.
  std::erase_if(context.parts, [&](const Part& other) { return other.name != name; });
  context.methods.clear();
  std::set<std::string> instances;
  for (const Part& piece : context.parts) {
    instances.insert(piece.instances.begin(), piece.instances.end());
    for (const std::string& method : piece.methods) {
      if (std::ranges::count(context.methods, method) == 0) context.methods.push_back(method);
    }
  }
  if (context.parts.size() == 1) context.parts.clear();
  context.settings = part->settings;
  std::erase_if(context.instances,
                [&](const InstanceEntry& entry) { return !instances.contains(instance_id(entry)); });
  const auto planned = planned_runs(context);
  for (const Record& record : results.runs) {
    if (planned.contains(run_key(record))) selected.runs.push_back(record);
  }
  context.complete = selected.runs.size() == planned.size();
  sort_runs(selected);
  return selected;
}

void sort_runs(Results& results) {
  std::map<std::string, std::size_t> instance_rank, method_rank;
  for (const InstanceEntry& entry : results.context.instances) {
    instance_rank.emplace(instance_id(entry), instance_rank.size());
  }
  for (const std::string& method : results.context.methods) method_rank.emplace(method, method_rank.size());
  std::ranges::sort(results.runs, {}, [&](const Record& record) {
    return std::tuple(instance_rank.at(instance_id(record)), method_rank.at(record.method), record.shuffle);
  });
}

}  // namespace ipmbench
