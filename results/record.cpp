#include "ipmbench/results/record.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace ipmbench {
namespace {

constexpr double kObjectiveTolerance = 1e-6;

}  // namespace

bool is_solved(const Record& record) {
  return is_verified(record.status);
}

bool objectives_differ(double objective, double reference) {
  return std::abs(objective - reference) > kObjectiveTolerance * (1 + std::abs(reference));
}

bool disagrees_with_catalog(const Record& record) {
  if (!is_solved(record) || !record.expected_status) return false;
  if (record.status != *record.expected_status) return true;
  return record.status == RunStatus::optimal &&
         objectives_differ(record.objective, record.expected_objective);
}

std::string describe_disagreement(const Record& record) {
  const auto answer = [](RunStatus status, double objective) {
    return status == RunStatus::optimal ? fmt::format("{:.10g}", objective) : std::string(to_string(status));
  };
  return fmt::format("{} on {} gives {}, but the catalog has {}", record.method, instance_id(record),
                     answer(record.status, record.objective),
                     answer(record.expected_status.value(), record.expected_objective));
}

std::string instance_id(const Record& record) {
  return record.set + "/" + record.instance;
}

std::string instance_id(const InstanceEntry& entry) {
  return entry.set + "/" + entry.name;
}

RunKey run_key(const Record& record) {
  return {instance_id(record), record.method};
}

void sort_runs(Results& results) {
  std::map<std::string, std::size_t> instance_rank, method_rank;
  for (const InstanceEntry& entry : results.context.instances) {
    instance_rank.emplace(instance_id(entry), instance_rank.size());
  }
  for (const std::string& method : results.context.methods) method_rank.emplace(method, method_rank.size());
  std::ranges::sort(results.runs, {}, [&](const Record& record) {
    return std::pair(instance_rank.at(instance_id(record)), method_rank.at(record.method));
  });
}

}  // namespace ipmbench
