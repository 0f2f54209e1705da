#include <fmt/format.h>

#include <cctype>
#include <cmath>
#include <set>

#include "ipmbench/results/exports/exports.hpp"

namespace ipmbench {
namespace {

/// perprof-py refuses a time of zero.
constexpr double kShortestSeconds = 1e-9;

/// Gives out names that are one word in a line, in YAML, in TeX and in a file name, and are all different.
class PlainNames {
 public:
  std::string take(std::string name) {
    for (char& c : name) {
      if (std::isalnum(static_cast<unsigned char>(c)) == 0 && (c != '.' || &c == name.data())) c = '-';
    }
    if (name.starts_with('-')) name.insert(name.begin(), 'x');
    std::string unused = name;
    for (int number = 2; !taken_.insert(unused).second; ++number) unused = fmt::format("{}-{}", name, number);
    return unused;
  }

 private:
  std::set<std::string> taken_;
};

}  // namespace

std::map<std::string, std::string> to_perprof(const Results& results) {
  PlainNames problem_names, method_names;
  std::map<std::string, std::string> problems, files;
  for (const InstanceEntry& entry : results.context.instances) {
    problems[instance_id(entry)] = problem_names.take(instance_id(entry));
  }
  for (const std::string& method : results.context.methods) {
    const std::string name = method_names.take(method);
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
