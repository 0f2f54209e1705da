#include "ipmbench/results/compare/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "ipmbench/results/compare/run_pair.hpp"
#include "ipmbench/results/file/definitions.hpp"
#include "ipmbench/results/file/run_settings.hpp"
#include "ipmbench/results/statistics/reading.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"

namespace ipmbench {
namespace {

void check_inputs(const Results& baseline, const Results& results, const CompareOptions& options) {
  if (baseline.runs.empty()) throw InputError("the baseline has no runs, so anything would pass");
  for (const double tolerance :
       {options.count_tolerance, options.total_tolerance, options.count_slack, options.time_tolerance,
        options.cross_tolerance, options.drift_tolerance, options.largest_tolerance}) {
    if (!(tolerance >= 0)) throw InputError("a tolerance must not be negative");
  }
  if (options.reference.empty()) return;
  for (const Results* file : {&baseline, &results}) {
    const std::vector<std::string>& methods = file->context.methods;
    if (std::ranges::find(methods, options.reference) == methods.end()) {
      throw InputError(fmt::format("the reference '{}' is not in both files; {}", options.reference,
                                   suggestion(options.reference, methods)));
    }
  }
}

void compare_answers(const Record& before, const Record& after, BaselineComparison& comparison) {
  const auto add = [&](bool regression, std::string description) {
    comparison.changes.push_back({regression, before.method, run_key(before).first, std::move(description)});
  };
  const std::string statuses = fmt::format("{} -> {}", to_string(before.status), to_string(after.status));
  if (disagrees_with_catalog(after) && !disagrees_with_catalog(before)) {
    add(true, "wrong objective or status: " + describe_disagreement(after));
  } else if (!counts_as_solved(before)) {
    if (counts_as_solved(after)) add(false, "now solved: " + statuses);
  } else if (!counts_as_solved(after)) {
    add(true, "no longer solved: " + statuses);
  } else if (before.status != after.status) {
    add(true, "status changed: " + statuses);
  } else if (after.status == Status::optimal && !is_loose(after.accuracy) &&
             objectives_differ(after.objective, before.objective)) {
    add(true, fmt::format("objective changed: {:.10g} -> {:.10g}", before.objective, after.objective));
  } else if (before.crossover_iterations && standing_of(after) == Standing::without_vertex) {
    add(true, "the crossover now finds no vertex");
  } else if (standing_of(before) == Standing::without_vertex && after.crossover_iterations) {
    add(false, "the crossover now finds a vertex");
  }
}

/// Returns the runs that both files have, at one accuracy.
std::vector<RunPair> match_runs(const Results& baseline, const Results& results,
                                BaselineComparison& comparison) {
  std::map<RunKey, const Record*> unmatched;
  for (const Record& record : results.runs) unmatched[run_key(record)] = &record;
  std::vector<RunPair> pairs;
  std::set<std::string> altered;
  for (const Record& before : baseline.runs) {
    const auto match = unmatched.extract(run_key(before));
    if (!match) {
      comparison.changes.push_back({true, before.method, run_key(before).first, "the run is missing"});
      continue;
    }
    const Record& after = *match.mapped();
    if (before.accuracy != after.accuracy) {
      comparison.changes.push_back(
          {true, before.method, run_key(before).first,
           fmt::format("the run is at the accuracy {}, and the baseline's at {}, so they do not compare",
                       accuracy_text(after.accuracy), accuracy_text(before.accuracy))});
      continue;
    }
    if (before.instance_sha256 != after.instance_sha256) altered.insert(instance_id(before));
    pairs.push_back({&before, &after});
  }
  if (!altered.empty()) {
    comparison.notes.push_back(
        fmt::format("These instances have other contents now: {}.", fmt::join(altered, ", ")));
  }
  if (!unmatched.empty()) {
    comparison.notes.push_back(fmt::format("Runs that are not in the baseline: {}.", unmatched.size()));
  }
  return pairs;
}

void note_differences(const Results& baseline, const Results& results, std::vector<std::string>& notes) {
  const Context &before = baseline.context, &after = results.context;
  for (const auto& differences :
       {setting_differences(before.settings, after.settings), environment_differences(before, after)}) {
    for (const std::string& difference : differences) notes.push_back("Differs in " + difference + ".");
  }
  for (const std::string& sentence : redefinitions(definitions_in(baseline), definitions_in(results)))
    notes.push_back("The name " + sentence + ".");
}

void note_warnings(const Context& before, const Context& after, std::vector<std::string>& notes) {
  for (const std::string& warning : before.warnings) notes.push_back("The baseline warns: " + warning + ".");
  for (const std::string& warning : after.warnings) notes.push_back("The results warn: " + warning + ".");
}

bool is_same_machine(const Context& a, const Context& b) {
  return a.processor == b.processor && a.compiler == b.compiler && a.flags == b.flags && a.jobs == b.jobs &&
         a.settings.threads == b.settings.threads;
}

/// A failed crossover's time ends early, and that of a run for its counts alone is one cold solve.
std::vector<RunPair> with_measured_times(std::vector<RunPair> pairs, std::vector<std::string>& notes) {
  const auto time_of = [](const Record* run) { return read_run(run, Measure::cpu); };
  std::erase_if(
      pairs, [&](RunPair pair) { return !time_of(pair.before).counts() || !time_of(pair.after).counts(); });
  const std::size_t untimed = std::erase_if(
      pairs, [&](RunPair pair) { return time_of(pair.before).is_rough || time_of(pair.after).is_rough; });
  if (untimed > 0)
    notes.push_back(
        fmt::format("Runs made with timing off, so that their times are not judged: {}.", untimed));
  return pairs;
}

void compare_within_tolerances(const Results& baseline, const Results& results, const CompareOptions& options,
                               BaselineComparison& comparison) {
  note_differences(baseline, results, comparison.notes);
  note_warnings(baseline.context, results.context, comparison.notes);
  std::vector<RunPair> pairs = match_runs(baseline, results, comparison);
  comparison.compared_runs = static_cast<int>(pairs.size());
  for (const auto& [before, after] : pairs) compare_answers(*before, *after, comparison);
  std::erase_if(
      pairs, [](RunPair pair) { return !counts_as_solved(*pair.before) || !counts_as_solved(*pair.after); });
  const std::vector<std::string>& methods = baseline.context.methods;
  compare_counts(pairs, methods, options, comparison);
  if (!options.counts_only) {
    compare_times(with_measured_times(pairs, comparison.notes), methods,
                  is_same_machine(baseline.context, results.context), options, comparison);
  }
}

void compare_exactly(const Results& baseline, const Results& results, const CompareOptions& options,
                     BaselineComparison& comparison) {
  comparison.exact = true;
  comparison.compared_runs = static_cast<int>(baseline.runs.size());
  std::map<std::string_view, int> left_out;
  int without_fingerprint = 0;
  for (const auto& [before, after] : match_runs(baseline, results, comparison)) {
    const std::string_view exemption =
        exemption_from_repeating(*before, *after, baseline.context, results.context);
    if (options.promised_only && !exemption.empty()) {
      ++left_out[exemption];
      --comparison.compared_runs;
      continue;
    }
    if (is_solved(*before) && is_solved(*after) &&
        (before->fingerprint.empty() || after->fingerprint.empty()))
      ++without_fingerprint;
    std::string differences = exact_differences(*before, *after, results.context);
    if (differences.empty()) continue;
    if (!exemption.empty()) differences += fmt::format(" (not promised to repeat: {})", exemption);
    comparison.changes.push_back({true, before->method, run_key(*before).first, std::move(differences)});
  }
  // Another machine or build is worth a word only where it may be the cause.
  if (!comparison.changes.empty()) note_differences(baseline, results, comparison.notes);
  for (const auto& [exemption, runs] : left_out)
    comparison.notes.push_back(
        fmt::format("Runs left out as not promised to repeat, for {}: {}.", exemption, runs));
  if (without_fingerprint > 0) {
    comparison.notes.push_back(fmt::format(
        "Runs that lack a fingerprint in one of the files, so that their points were not compared: {}.",
        without_fingerprint));
  }
}

}  // namespace

int BaselineComparison::regressions() const {
  return static_cast<int>(std::ranges::count(changes, true, &Change::regression));
}

BaselineComparison compare_results(const Results& baseline, const Results& results,
                                   const CompareOptions& options) {
  check_inputs(baseline, results, options);
  BaselineComparison comparison;
  (options.exact ? compare_exactly : compare_within_tolerances)(baseline, results, options, comparison);
  std::ranges::stable_sort(comparison.changes, std::greater{}, &Change::regression);
  return comparison;
}

}  // namespace ipmbench
