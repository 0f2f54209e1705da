#include "ipmbench/results/tables/presentation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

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

/// Takes the others out of the SPECs, and returns a sentence on the choice.
std::string keep_best_of(const std::vector<std::size_t>& variants, const RunGrid& grid,
                         const TableOptions& options, Texts& specs) {
  const Measure measure = ranking_measure(options);
  const std::vector<std::size_t> order = ranked(grid, variants, measure, options.shift);
  const std::string& best = grid.methods[order.front()].spec;
  if (!is_ranked(grid, order.front(), measure))
    throw InputError(fmt::format("{} {}, so it cannot be tuned by {}", best,
                                 why_unranked(grid, order.front(), measure), measure.in_sentence));
  for (std::size_t place = 1; place < order.size(); ++place) {
    const GridMethod& method = grid.methods[order[place]];
    if (method.spec != options.reference && method.plain_spec != options.reference)
      std::erase(specs, method.spec);
  }
  return fmt::format("{} is the best of {} variants in {} on the {}.", best, order.size(),
                     measure.in_sentence, counted(grid.instances.size(), "tuning instance"));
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
    for (const double accuracy : grid.accuracies()) {
      std::vector<std::size_t> variants = sweep.methods();
      std::erase_if(variants, [&](std::size_t method) { return grid.methods[method].accuracy != accuracy; });
      if (variants.size() > 1) notes.push_back(keep_best_of(variants, grid, options, specs));
    }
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
  // A SPEC selects its method at every accuracy, but each of those has a best variant of its own.
  std::erase_if(selected.runs, [&](const Record& run) {
    return options.tuned && std::ranges::count(selection.methods, run.method) == 0;
  });
  count_absent_events_as_zero(selected, ranking_measure(options));
  return selected;
}

/// A name for a method that the selection leaves out does no harm, so one list serves every table of a paper.
void give_name(RunGrid& grid, const Results& unselected, const std::string& pattern, const std::string& name,
               const Formulas& formulas) {
  const Texts specs = matching_methods(unselected, pattern);
  if (specs.empty()) {
    throw InputError(
        fmt::format("there is no method '{}' to label; {}", pattern, suggestion(pattern, specs_of(grid))));
  }
  if (name.empty()) throw InputError(fmt::format("the label of '{}' is empty", pattern));
  for (GridMethod& method : grid.methods) {
    if (std::ranges::count(specs, method.spec) == 0) continue;
    method.label = method.name = name;
    method.is_labelled = true;
    method.formulas = formulas;
  }
}

/// One name may stand for a method at several accuracies, which its labels then tell apart.
void give_names(RunGrid& grid, const Results& unselected, const TableOptions& options) {
  for (const auto& [pattern, name] : options.labels) give_name(grid, unselected, pattern, name, {});
  std::string plain_text = options.caption + joined(specs_of(grid), "\n");
  for (const auto& label : options.labels) plain_text += label.second;
  for (const GridInstance& instance : grid.instances) plain_text += instance.label;
  for (const auto& [pattern, typed] : options.math_labels) {
    const std::string name = apart_from(plain_text, typed);
    give_name(grid, unselected, pattern, name, formulas_in(name));
  }
  std::map<std::string, std::map<double, std::string>> owners;
  for (const GridMethod& method : grid.methods) {
    if (const auto [owner, is_new] = owners[method.name].emplace(method.accuracy, method.spec); !is_new) {
      throw InputError(
          fmt::format("{} and {} would both be called '{}'", owner->second, method.spec, method.name));
    }
  }
  for (GridMethod& method : grid.methods) {
    if (owners.at(method.name).size() > 1) method.label += " at " + accuracy_text(method.accuracy);
  }
}

std::size_t reference_method(const RunGrid& grid, const std::string& wanted) {
  const std::string spec = wanted.empty() ? "pcx-r" : wanted;
  if (const std::optional<std::size_t> method = grid.find_method(spec)) return *method;
  const auto at_some_accuracy = std::ranges::find(grid.methods, spec, &GridMethod::plain_spec);
  if (at_some_accuracy != grid.methods.end()) return at_some_accuracy - grid.methods.begin();
  if (wanted.empty()) return 0;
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
      measure_(ranking_measure(options)),
      virtual_best_(options.virtual_best) {
  for (GridMethod& method : all_.methods) {
    method.whole_process = whole_processes_.cpu.contains(method.spec);
    method.whole_process_wall = whole_processes_.wall.contains(method.spec);
  }
  all_.penalties = options.penalties;
  if (const std::string note = shuffles_note(all_); !note.empty()) notes_.push_back(note);
  give_names(all_, results, options);
  if (const std::string note = accuracy_note(all_); !note.empty()) notes_.push_back(note);
  const std::vector<double> accuracies = all_.accuracies();
  if (accuracies.size() == 1 && (options.selection.accuracy || accuracies[0] != kDefaultAccuracy))
    stated_accuracy_ = accuracies[0];
  reference_ = reference_method(all_, options.reference);
  sweeps_ = find_sweeps(all_);
  sweep_measures_ =
      options.measure ? std::vector{*options.measure} : std::vector{Measure::iterations, Measure::cpu};

  // A method at several accuracies takes one place.
  std::vector<std::size_t> order(all_.methods.size());
  std::iota(order.begin(), order.end(), 0);
  std::map<std::string, std::size_t> places;
  for (const GridMethod& method : all_.methods) places.emplace(method.plain_spec, SIZE_MAX);
  const std::size_t count = places.size(), top = options.top.value_or(count);
  if (top >= count) {
    leading_.emplace(all_);
    return;
  }
  order = ranked(all_, order, ranking_measure(options), shift_);
  std::stable_partition(order.begin(), order.end(), [&](std::size_t method) { return method == reference_; });
  const auto place_of = [&](std::size_t method) -> std::size_t& {
    return places.at(all_.methods[method].plain_spec);
  };
  for (std::size_t next = 0; const std::size_t method : order) {
    if (place_of(method) == SIZE_MAX) place_of(method) = next++;
  }
  std::ranges::stable_sort(order, {}, place_of);
  const auto shown = std::ranges::count_if(order, [&](std::size_t method) { return place_of(method) < top; });
  all_.keep_methods(order);
  reference_ = 0;
  for (Sweep& sweep : sweeps_) sweep.follow(order);
  leading_note_ = fmt::format(
      "Shown are the reference and the best {} of the {} other methods, by instances solved and then by {}.",
      top - 1, count - 1, ranking_measure(options).in_sentence);
  leading_.emplace(all_).keep_first_methods(shown);
}

Formulas Presentation::formulas() const {
  Formulas all;
  for (const GridMethod& method : all_.methods)
    all.insert(all.end(), method.formulas.begin(), method.formulas.end());
  return all;
}

}  // namespace ipmbench
