#include <fmt/format.h>

#include <cmath>

#include "ipmbench/results/exports/exports.hpp"
#include "ipmbench/results/statistics/totals.hpp"
#include "ipmbench/results/tables/escape.hpp"

namespace ipmbench {
namespace {

/// perprof-py refuses a time of zero.
constexpr double kShortestSeconds = 1e-9;

}  // namespace

std::map<std::string, std::string> to_perprof(const Results& results) {
  // A name must be one word in a line, in YAML, in TeX and in a file name.
  std::set<std::string> problem_names, method_names;
  std::map<std::string, std::string> problems, files;
  for (const InstanceEntry& entry : results.context.instances) {
    problems[instance_id(entry)] = unique_file_name(instance_id(entry), problem_names);
  }
  const RunGrid grid(results);
  const double penalty = least_failure_charge(
      grid, grid.methods.empty() ? kDefaultAccuracy : grid.methods.front().accuracy, Measure::cpu);
  for (const std::string& method : results.context.methods) {
    const std::string name = unique_file_name(method, method_names);
    std::string& text = files[name + ".table"];
    text = fmt::format("---\nalgname: {}\nsuccess: c\nfree_format: True\n---\n", name);
    const std::optional<std::size_t> column = grid.find_method(method);
    for (const GridInstance& instance : grid.instances) {
      const Reading time = column ? instance.read(*column, Measure::cpu) : Reading{};
      if (time.run == nullptr) continue;
      text += fmt::format("{} {} {}\n", problems.at(instance_id(*time.run)), time.counts() ? 'c' : 'd',
                          std::fmax(time.counts() ? time.figure : penalty, kShortestSeconds));
    }
  }
  return files;
}

}  // namespace ipmbench
