#include "ipmbench/results/statistics/selection.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>
#include <set>

#include "ipmbench/results/statistics/run_grid.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

std::vector<std::string> chosen_methods(const Results& results, const std::vector<std::string>& patterns) {
  const std::vector<std::string> all = matching_methods(results, "*");
  std::vector<std::string> chosen;
  for (const std::string& pattern : patterns) {
    const std::vector<std::string> matches = matching_methods(results, pattern);
    if (matches.empty()) {
      throw InputError(fmt::format("the results have no method '{}'; {}", pattern, suggestion(pattern, all)));
    }
    for (const std::string& spec : matches) {
      if (std::ranges::find(chosen, spec) == chosen.end()) chosen.push_back(spec);
    }
  }
  return patterns.empty() ? all : chosen;
}

void keep_those_at(double accuracy, const RunGrid& grid, std::vector<std::string>& specs) {
  std::erase_if(specs, [&](const std::string& spec) {
    return grid.methods[grid.find_method(spec).value()].accuracy != accuracy;
  });
  if (!specs.empty() || grid.methods.empty()) return;
  throw InputError(fmt::format("the chosen methods have no run at the accuracy {}; the results have {}",
                               accuracy, joined(written(grid.accuracies(), accuracy_text), ", ")));
}

std::set<std::string> chosen_instances(const RunGrid& grid, const Selection& selection) {
  std::set<std::string> ids;
  for (const std::string& pattern :
       selection.instances.empty() ? std::vector<std::string>{"*"} : selection.instances) {
    const auto matches = [&](const std::string& name) {
      return name == pattern || fnmatch(pattern.c_str(), name.c_str(), FNM_CASEFOLD) == 0;
    };
    std::vector<std::string> others;
    for (const GridInstance& instance : grid.instances) {
      const std::string id = instance.set + "/" + instance.name;
      if (!matches(instance.name) && !matches(id)) {
        others.push_back(instance.label);
      } else if (!selection.split || selection.split->contains(instance.name)) {
        ids.insert(id);
      }
    }
    if (others.size() == grid.instances.size() && !selection.instances.empty()) {
      throw InputError(
          fmt::format("the results have no instance '{}'; {}", pattern, suggestion(pattern, others)));
    }
  }
  return ids;
}

}  // namespace

std::vector<std::string> matching_methods(const Results& results, const std::string& pattern) {
  const RunGrid grid(results);
  std::vector<std::string> same, matching;
  for (const GridMethod& method : grid.methods) {
    if (method.spec == pattern || method.plain_spec == pattern) same.push_back(method.spec);
    if (fnmatch(pattern.c_str(), method.spec.c_str(), 0) == 0) matching.push_back(method.spec);
  }
  return same.empty() ? matching : same;
}

Results select_results(const Results& results, const Selection& selection) {
  Results selected = selection.part.empty() ? results : select_part(results, selection.part);
  if (selection.methods.empty() && selection.instances.empty() && !selection.split && !selection.accuracy)
    return selected;
  const RunGrid grid(selected);
  std::vector<std::string> methods = chosen_methods(selected, selection.methods);
  if (selection.accuracy) keep_those_at(*selection.accuracy, grid, methods);
  const std::set<std::string> instances = chosen_instances(grid, selection);
  const auto other_method = [&](const std::string& spec) {
    return std::ranges::find(methods, spec) == methods.end();
  };
  const auto other_instance = [&](const std::string& id) { return !instances.contains(id); };

  Context& context = selected.context;
  context.methods = methods;
  std::erase_if(context.instances,
                [&](const InstanceEntry& entry) { return other_instance(instance_id(entry)); });
  for (Part& part : context.parts) {
    std::erase_if(part.methods, other_method);
    std::erase_if(part.instances, other_instance);
  }
  std::erase_if(selected.runs, [&](const Record& run) {
    return other_method(run.method) || other_instance(instance_id(run));
  });
  if (selected.runs.empty() && !results.runs.empty()) {
    throw InputError(selection.split && instances.empty()
                         ? "no instance is in the split " + to_string(*selection.split) + "; try another seed"
                         : "the chosen methods have no run on the chosen instances");
  }
  return selected;
}

}  // namespace ipmbench
