#include "ipmbench/results/statistics/run_grid.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include "ipmbench/results/statistics/shuffles.hpp"
#include "ipmbench/results/statistics/sweeps.hpp"

namespace ipmbench {
namespace {

/// Each key that occurs, once: first those planned, in their order, then the others as they occur.
template <typename Key>
std::map<Key, std::size_t> positions(std::vector<Key> planned, const std::vector<Key>& occurring) {
  const std::set<Key> present(occurring.begin(), occurring.end());
  planned.insert(planned.end(), occurring.begin(), occurring.end());
  std::map<Key, std::size_t> position;
  for (const Key& key : planned) {
    if (present.contains(key)) position.emplace(key, position.size());
  }
  return position;
}

template <typename Item>
std::vector<Item> picked(const std::vector<Item>& items, const std::vector<std::size_t>& places) {
  std::vector<Item> result;
  for (const std::size_t place : places) result.push_back(items[place]);
  return result;
}

void take_sizes(GridInstance& instance) {
  const auto take = [](double& size, double reported) {
    if (std::isnan(size) || (size == 0 && reported > 0)) size = reported;
  };
  for (const Record* run : instance.runs) {
    if (run == nullptr) continue;
    take(instance.rows, number_or_missing(run->rows));
    take(instance.columns, number_or_missing(run->columns));
    take(instance.nonzeros, number_or_missing(run->nonzeros));
    if (run->shared_linear_algebra) take(instance.factor_nonzeros, number_or_missing(run->factor_nonzeros));
  }
}

/// A loose tolerance sets the accuracy too.
std::string without_accuracy(const std::string& spec, double accuracy) {
  SpecParts parts = stored_spec_parts(spec);
  std::erase_if(parts.pairs, [&](const auto& pair) {
    return (pair.first == "accuracy" && (pair.second == "auto" || number_in(pair.second) == accuracy)) ||
           (pair.first == "tolerance" && is_loose(accuracy) && number_in(pair.second) == accuracy);
  });
  return join_spec(parts);
}

}  // namespace

std::string GridMethod::described(const std::string& short_name) const {
  return short_name + (peer ? " (peer)" : language.empty() ? "" : " (" + language + ")");
}

RunGrid::RunGrid(const Results& results) : context(results.context) {
  std::vector<std::pair<std::string, std::string>> planned, occurring;
  std::vector<std::string> specs;
  for (const InstanceEntry& entry : context.instances) planned.emplace_back(entry.set, entry.name);
  for (const Record& run : results.runs) {
    occurring.emplace_back(run.set, run.instance);
    specs.push_back(run.method);
  }
  const auto row_of = positions(planned, occurring);
  const auto column_of = positions(context.methods, specs);

  instances.resize(row_of.size());
  methods.resize(column_of.size());
  std::map<const Record**, std::vector<const Record*>> runs_in;
  std::map<std::string, int> sets_with_name;
  for (const auto& entry : row_of) ++sets_with_name[entry.first.second];
  for (const Record& run : results.runs) {
    const std::size_t column = column_of.at(run.method);
    GridMethod& method = methods[column];
    method.spec = run.method;
    method.peer = method.peer || !run.shared_linear_algebra;
    method.own_linear_algebra =
        method.own_linear_algebra || read_run(&run, Measure::factorizations).is_self_counted;
    method.own_flops = method.own_flops || read_run(&run, Measure::flops).is_self_counted;
    method.is_first_order = method.is_first_order || is_first_order(run);
    method.accuracy = std::max(method.accuracy, run.accuracy);
    if (!run.language.empty()) method.language = run.language;

    GridInstance& instance = instances[row_of.at({run.set, run.instance})];
    instance.set = run.set;
    instance.name = run.instance;
    instance.label = sets_with_name[run.instance] > 1 ? instance_id(run) : run.instance;
    instance.runs.resize(methods.size());
    runs_in[&instance.runs[column]].push_back(&run);
    instance.relaxed = instance.relaxed || run.relaxed_integers > 0;
  }
  for (const auto& [place, runs] : runs_in) {
    const bool shuffled = runs.size() > 1 || runs.front()->shuffle > 0;
    *place = shuffled ? representatives_.emplace_back(std::make_shared<Record>(representative_of(runs))).get()
                      : runs.front();
  }
  for (GridMethod& method : methods) {
    method.label = method.described(method.name = method.spec);
    method.plain_spec = without_accuracy(method.spec, method.accuracy);
  }
  for (GridInstance& instance : instances) take_sizes(instance);
}

std::optional<std::size_t> RunGrid::find_method(std::string_view spec) const {
  for (std::size_t method = 0; method < methods.size(); ++method) {
    if (methods[method].spec == spec) return method;
  }
  return std::nullopt;
}

bool RunGrid::has_reading(const Measure& measure, bool (*is_of_kind)(const Reading&)) const {
  return std::ranges::any_of(instances, [&](const GridInstance& instance) {
    return std::ranges::any_of(instance.runs,
                               [&](const Record* run) { return is_of_kind(read_run(run, measure)); });
  });
}

bool RunGrid::has_like_times(const Measure& measure) const {
  return std::ranges::all_of(methods, [&](const GridMethod& method) {
    return method.league(measure).of_whole_processes == methods.front().league(measure).of_whole_processes;
  });
}

std::vector<double> RunGrid::accuracies() const {
  std::set<double, std::greater<>> distinct;
  for (const GridMethod& method : methods) distinct.insert(method.accuracy);
  return {distinct.begin(), distinct.end()};
}

std::optional<std::size_t> RunGrid::at_accuracy(std::size_t method, double accuracy) const {
  if (methods[method].accuracy == accuracy) return method;
  for (std::size_t other = 0; other < methods.size(); ++other) {
    if (methods[other].accuracy == accuracy && methods[other].plain_spec == methods[method].plain_spec)
      return other;
  }
  return std::nullopt;
}

void RunGrid::keep_accuracy(double accuracy) {
  std::vector<std::size_t> kept;
  for (std::size_t method = 0; method < methods.size(); ++method) {
    if (methods[method].accuracy == accuracy) kept.push_back(method);
  }
  keep_methods(kept);
  for (GridMethod& method : methods) {
    if (method.is_labelled) method.label = method.name;
  }
}

void RunGrid::keep_methods(const std::vector<std::size_t>& kept) {
  methods = picked(methods, kept);
  for (GridInstance& instance : instances) instance.runs = picked(instance.runs, kept);
}

void RunGrid::keep_first_methods(std::size_t count) {
  if (count >= methods.size()) return;
  methods.resize(count);
  for (GridInstance& instance : instances) instance.runs.resize(count);
}

}  // namespace ipmbench
