#include "ipmbench/results/tables/presentation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "ipmbench/results/statistics/like_times.hpp"
#include "ipmbench/results/statistics/shuffles.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

Texts specs_of(const RunGrid& grid) {
  return written(grid.methods, [](const GridMethod& method) { return method.spec; });
}

Measure ranking_measure(const TableOptions& options) {
  return options.measure.value_or(Measure::cpu);
}

void check_numbers(const TableOptions& options) {
  if (!std::isfinite(options.shift) || options.shift < 0) {
    throw InputError(fmt::format("the shift must be a number of seconds, 0 or more, not {}", options.shift));
  }
  if (options.top == 0U) throw InputError("the number of methods to show must be 1 or more");
  for (const auto& [measure, penalty] : options.penalties) {
    if (std::isfinite(penalty) && penalty > 0) continue;
    throw InputError(fmt::format("the penalty in {} must be above 0, not {}", measure.in_sentence, penalty));
  }
}

/// The methods of the selection, with only the best of each sweep on the tuning instances.
Texts tuned_methods(const Results& results, const TableOptions& options, Texts& notes) {
  Selection selection = options.selection;
  if (!selection.split) throw InputError("tuning needs a split, as in --split test");
  selection.split->part = Split::Part::tuning;
  Results tuning = select_results(results, selection);
  count_absent_events_as_zero(tuning, ranking_measure(options));
  RunGrid grid(tuning);
  grid.penalties = options.penalties;
  const std::vector<Sweep> sweeps = find_sweeps(grid);
  if (sweeps.empty()) throw InputError(fmt::format("there is nothing to tune: {}", kNoSweep));
  selection.split.reset();
  Texts specs = matching_methods(select_results(results, selection), "*");
  for (const Sweep& sweep : sweeps) {
    const std::vector<std::size_t> order =
        ranked(grid, sweep.methods(), ranking_measure(options), options.shift);
    if (is_self_counted(grid, order.front(), ranking_measure(options))) {
      throw InputError(fmt::format("{} did linear algebra of its own, so it cannot be tuned by {}",
                                   grid.methods[order.front()].spec, ranking_measure(options).in_sentence));
    }
    for (std::size_t place = 1; place < order.size(); ++place) {
      const std::string& spec = grid.methods[order[place]].spec;
      if (spec != options.reference) std::erase(specs, spec);
    }
    notes.push_back(fmt::format(
        "{} is the best of {} variants in {} on the {}.", grid.methods[order.front()].spec, order.size(),
        ranking_measure(options).in_sentence, counted(grid.instances.size(), "tuning instance")));
  }
  return specs;
}

Results selected_results(const Results& results, const TableOptions& options, Texts& notes) {
  check_numbers(options);
  Selection selection = options.selection;
  if (const std::optional<Split>& split = selection.split) {
    notes.push_back(fmt::format("The instances are those {} by the split with seed {} and share {}.",
                                split->part == Split::Part::test ? "held out" : "chosen for tuning",
                                split->seed, split->share));
  }
  if (options.tuned) selection.methods = tuned_methods(results, options, notes);
  Results selected = select_results(results, selection);
  count_absent_events_as_zero(selected, ranking_measure(options));
  return selected;
}

/// A name for a method that the selection leaves out does no harm, so one list serves every table of a paper.
void give_names(RunGrid& grid, const Results& unselected, const std::map<std::string, std::string>& labels) {
  for (const auto& [pattern, name] : labels) {
    const Texts specs = matching_methods(unselected, pattern);
    if (specs.empty()) {
      throw InputError(
          fmt::format("there is no method '{}' to label; {}", pattern, suggestion(pattern, specs_of(grid))));
    }
    if (name.empty()) throw InputError(fmt::format("the label of '{}' is empty", pattern));
    for (const std::string& spec : specs) {
      if (const std::optional<std::size_t> method = grid.find_method(spec))
        grid.methods[*method].rename(name);
    }
  }
  std::map<std::string, std::string> owners;
  for (const GridMethod& method : grid.methods) {
    if (const auto [owner, is_new] = owners.emplace(method.name, method.spec); !is_new) {
      throw InputError(
          fmt::format("{} and {} would both be called '{}'", owner->second, method.spec, method.name));
    }
  }
}

std::size_t reference_method(const RunGrid& grid, const std::string& wanted) {
  if (wanted.empty()) return grid.find_method("pcx-r").value_or(0);
  if (const std::optional<std::size_t> method = grid.find_method(wanted)) return *method;
  const Texts specs = specs_of(grid);
  const std::string hint = specs.empty() ? "" : "; " + suggestion(wanted, specs);
  throw InputError(printable("the reference method '" + wanted + "' is not in the results shown" + hint));
}

}  // namespace

Presentation::Presentation(const Results& results, const TableOptions& options)
    : results_(selected_results(results, options, notes_)),
      with_like_times_(results_),
      whole_processes_(take_like_times(with_like_times_)),
      all_(with_like_times_),
      shift_(options.shift),
      measure_(ranking_measure(options)) {
  for (GridMethod& method : all_.methods) method.whole_process = whole_processes_.contains(method.spec);
  all_.penalties = options.penalties;
  if (const std::string note = shuffles_note(all_); !note.empty()) notes_.push_back(note);
  give_names(all_, results, options.labels);
  reference_ = reference_method(all_, options.reference);
  sweeps_ = find_sweeps(all_);
  sweep_measures_ =
      options.measure ? std::vector{*options.measure} : std::vector{Measure::iterations, Measure::cpu};

  const std::size_t count = all_.methods.size(), top = options.top.value_or(count);
  if (top < count) {
    std::vector<std::size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    order = ranked(all_, order, ranking_measure(options), shift_);
    std::stable_partition(order.begin(), order.end(),
                          [&](std::size_t method) { return method == reference_; });
    all_.keep_methods(order);
    reference_ = 0;
    for (Sweep& sweep : sweeps_) sweep.follow(order);
    leading_note_ = fmt::format(
        "Shown are the reference and the best {} of the {} other methods, by instances solved and then by "
        "{}; "
        "--top and --methods choose others.",
        top - 1, count - 1, ranking_measure(options).in_sentence);
  }
  leading_.emplace(all_).keep_first_methods(top);
}

}  // namespace ipmbench
