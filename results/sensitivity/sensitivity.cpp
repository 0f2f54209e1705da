#include "ipmbench/results/sensitivity/sensitivity.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "ipmbench/schema/spec.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"

namespace ipmbench {
namespace {

/// Both methods under the same conditions.
struct Pairing {
  Choices conditions;
  const Variant *first = nullptr, *second = nullptr;
  Duel duel;
};

std::vector<std::size_t> rows_asked_for(const RunGrid& grid, const std::vector<std::string>& ids) {
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < grid.instances.size(); ++row) {
    const std::string id = grid.instances[row].set + "/" + grid.instances[row].name;
    if (ids.empty() || std::ranges::count(ids, id) > 0) rows.push_back(row);
  }
  return rows;
}

/// How each variant of the two methods departs from its SPEC, in the keys that may vary.
std::vector<Choices> candidate_conditions(const Variants& variants, const SensitivityQuestion& question) {
  std::vector<Choices> candidates;
  for (const std::string& spec : {question.first, question.second}) {
    const Choices own = choices_in(spec);
    for (const Variant& variant : variants.all()) {
      if (variant.name != spec_name(spec)) continue;
      Choices conditions = variant.departures;
      std::erase_if(conditions, [&](const Choices::value_type& choice) {
        return own.contains(choice.first) ||
               (!question.keys.empty() && std::ranges::count(question.keys, choice.first) == 0);
      });
      if (std::ranges::count(candidates, conditions) == 0) candidates.push_back(std::move(conditions));
    }
  }
  return candidates;
}

std::vector<Pairing> find_pairings(const RunGrid& grid, const Variants& variants,
                                   const SensitivityQuestion& question) {
  const std::vector<std::size_t> rows = rows_asked_for(grid, question.instances);
  std::vector<Pairing> pairings;
  std::set<std::pair<Runs, Runs>> seen;
  for (const Choices& conditions : candidate_conditions(variants, question)) {
    const auto first = variants.matching(question.first, conditions);
    const auto second = variants.matching(question.second, conditions);
    const std::pair runs(runs_of(first, rows), runs_of(second, rows));
    if (runs.first == runs.second || !seen.insert(runs).second) continue;
    const Duel duel(runs.first, runs.second, question.measure, question.time_shift);
    if (duel.both_ran > 0) pairings.push_back({conditions, first.front(), second.front(), duel});
  }
  return pairings;
}

/// What the methods whose SPECs leave the key open ran with; empty if neither has it.
std::string value_in(const Pairing& pairing, const std::string& key, const SensitivityQuestion& question) {
  std::set<std::string> values;
  for (const auto& [variant, spec] :
       {std::pair(pairing.first, question.first), {pairing.second, question.second}}) {
    if (variant->in_force.contains(key) && !choices_in(spec).contains(key))
      values.insert(variant->in_force.at(key));
  }
  if (values.empty()) return "";
  return values.size() == 1 ? *values.begin() : "own";
}

std::vector<std::string> keys_that_vary(const std::vector<Pairing>& pairings,
                                        const SensitivityQuestion& question) {
  std::set<std::string> keys;
  for (const Pairing& pairing : pairings) {
    for (const auto& choice : pairing.conditions) keys.insert(choice.first);
  }
  std::erase_if(keys, [&](const std::string& key) {
    return std::ranges::all_of(pairings, [&](const Pairing& pairing) {
      return value_in(pairing, key, question) == value_in(pairings.front(), key, question);
    });
  });
  return {keys.begin(), keys.end()};
}

[[noreturn]] void explain_missing_cells(const Variants& variants, const SensitivityQuestion& question) {
  std::set<std::string> names;
  for (const Variant& variant : variants.all()) names.insert(variant.name);
  for (const std::string& spec : {question.first, question.second}) {
    const std::string name(spec_name(spec));
    if (!names.contains(name)) {
      throw InputError(fmt::format("the results have no run of '{}'; {}", name,
                                   suggestion(name, {names.begin(), names.end()})));
    }
  }
  const bool timed = question.measure.is_time;
  throw InputError(fmt::format(
      "the results have no distinct {}runs of {} and {} on one instance under the same settings{}",
      timed ? "timed " : "", question.first, question.second,
      timed ? "" : fmt::format(", with their {} counted", question.measure.in_sentence)));
}

}  // namespace

Sensitivity measure_sensitivity(const RunGrid& grid, const SensitivityQuestion& question) {
  const Variants variants(grid);
  const std::vector<Pairing> pairings = find_pairings(grid, variants, question);
  if (pairings.empty()) explain_missing_cells(variants, question);
  Sensitivity sensitivity{
      question, question.keys.empty() ? keys_that_vary(pairings, question) : question.keys, {}};
  for (const std::string& key : question.keys) {
    if (value_in(pairings.front(), key, question).empty())
      throw InputError(
          fmt::format("neither {} nor {} has '{}' to vary", question.first, question.second, key));
  }
  for (const Pairing& pairing : pairings) {
    SensitivityCell& cell = sensitivity.cells.emplace_back(SensitivityCell{{}, pairing.duel});
    for (const std::string& key : sensitivity.keys) cell.values.push_back(value_in(pairing, key, question));
  }
  return sensitivity;
}

Table sensitivity_table(const Sensitivity& sensitivity) {
  const SensitivityQuestion& question = sensitivity.question;
  Table table{"sensitivity", fmt::format("Sensitivity: {} over {} in {}", question.first, question.second,
                                         question.measure.in_sentence)};
  for (const std::string& key : sensitivity.keys) table.columns.push_back({key, "", false});
  table.columns.insert(table.columns.end(),
                       {{"Solved"}, {"Ratio"}, interval_column(), {"Lower"}, {"Equal"}, {"Higher"}});
  int below = 0, above = 0;
  for (const SensitivityCell& cell : sensitivity.cells) {
    const Duel& duel = cell.duel;
    std::vector<Cell>& row = table.rows.emplace_back();
    for (const std::string& value : cell.values) row.push_back({value});
    row.insert(row.end(), {{fmt::format("{} of {}", duel.both_solved, duel.both_ran),
                            static_cast<double>(duel.both_solved)},
                           fixed_cell(duel.estimate.ratio, 2),
                           interval_cell(duel.estimate.low, duel.estimate.high),
                           fixed_cell(duel.wins, 0),
                           fixed_cell(duel.ties, 0),
                           fixed_cell(duel.losses, 0)});
    below += duel.estimate.high < 1 ? 1 : 0;
    above += duel.estimate.low > 1 ? 1 : 0;
  }
  table.notes = {
      fmt::format("The interval lies below 1 in {} of {}, and above 1 in {}.", below,
                  counted(sensitivity.cells.size(), "combination"), above),
      "The ratio is that of the shifted geometric means over the instances that both solved.",
      fmt::format("The last columns count instances for {}; there a verified answer beats a failure.",
                  question.first)};
  if (std::ranges::any_of(sensitivity.cells,
                          [](const SensitivityCell& cell) { return cell.duel.without_vertex > 0; }))
    table.notes.emplace_back("A run whose crossover found no vertex counts as a failure here.");
  return table;
}

}  // namespace ipmbench
