#include <fmt/format.h>

#include <cmath>

#include "ipmbench/results/exports/exports.hpp"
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
  for (const std::string& method : results.context.methods) {
    const std::string name = unique_file_name(method, method_names);
    std::string& text = files[name + ".table"];
    text = fmt::format("---\nalgname: {}\nsuccess: c\nfree_format: True\n---\n", name);
    for (const Record& record : results.runs) {
      if (record.method != method) continue;
      const bool solved = is_solved(record);
      const double seconds = solved ? record.cpu_seconds : results.context.settings.time_limit;
      text += fmt::format("{} {} {}\n", problems.at(instance_id(record)), solved ? 'c' : 'd',
                          std::fmax(seconds, kShortestSeconds));
    }
  }
  return files;
}

}  // namespace ipmbench
