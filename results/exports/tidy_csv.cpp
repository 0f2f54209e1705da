#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <set>

#include "ipmbench/results/exports/exports.hpp"
#include "ipmbench/results/statistics/marks.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/support/text.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

std::string cell(std::integral auto value) {
  return fmt::format("{}", value);
}

std::string cell(const std::string& text) {
  return escape_csv(text);
}

std::string cell(double value) {
  return std::isfinite(value) ? fmt::format("{}", value) : "";
}

std::string cell(Status status) {
  return std::string(to_string(status));
}

template <class Value>
std::string cell(const std::optional<Value>& value) {
  return value ? cell(*value) : "";
}

using Labels = std::map<std::string, std::string>;

std::string label_of(const std::string& spec, const Labels& labels) {
  return labels.contains(spec) ? labels.at(spec) : spec;
}

/// Scripts may read columns by position, so these keep theirs. Any other field follows them.
constexpr std::string_view kFirstColumns =
    "set instance method status iterations factorizations solves refinement_solves solves_per_factorization "
    "start_factorizations start_solves objective primal_residual dual_residual gap expected_status "
    "expected_objective message rows columns nonzeros presolved_rows presolved_columns factor_nonzeros "
    "factor_flops start ordering system shared_linear_algebra path_length instance_sha256 cpu_seconds "
    "wall_seconds cpu_spread inner_repeats peak_memory_bytes formulation violation violated note attempts "
    "finishing_factorizations finishing_solves relaxed_integers kernels language peer_version peer_command "
    "simplex_iterations process_seconds fingerprint shuffle claim printed_digits source_hash "
    "krylov_iterations crossover_iterations doubt exact_verdict read_warnings machine_speed";

/// The key and the cell of each field that holds a single value.
std::vector<std::pair<std::string_view, std::string>> scalar_cells(const Record& record) {
  static const std::vector<std::string_view> first = split_at(kFirstColumns, ' ');
  std::vector<std::pair<std::string_view, std::string>> cells(first.size());
  const auto add = [&](Field field, const auto& value) {
    if constexpr (requires { cell(value); }) {
      const std::size_t place = std::ranges::find(first, field.key) - first.begin();
      (place < first.size() ? cells[place] : cells.emplace_back()) = std::pair(field.key, cell(value));
    }
  };
  for_each_record_field(add, record);
  return cells;
}

std::string heading(const std::set<std::string>& phases, const std::set<std::string>& parameters,
                    const std::set<std::string>& events) {
  std::vector<std::string> names;
  for (const auto& scalar : scalar_cells({})) names.emplace_back(scalar.first);
  for (const std::string& phase : phases) names.push_back(phase + "_seconds");
  names.insert(names.end(), {"label", "method_name"});
  for (const RunMark& mark : run_marks()) names.emplace_back(mark.key);
  const auto add = [&](const char* prefix_if_taken, const std::string& key) {
    names.push_back(std::ranges::find(names, key) == names.end() ? key : prefix_if_taken + key);
  };
  for (const SettingField& field : setting_fields()) add("setting_", field.key);
  for (const std::string& key : parameters) add("parameter_", key);
  for (const std::string& name : events) add("event_", name);
  return joined(written(names, escape_csv), ",") + '\n';
}

}  // namespace

std::string to_tidy_csv(const Results& results, const Labels& labels) {
  std::set<std::string> phases, parameters, events;
  for (const Record& record : results.runs) {
    for (const auto& entry : record.phase_seconds) phases.insert(entry.first);
    for (const auto& entry : record.parameters) parameters.insert(entry.first);
    for (const auto& entry : record.events) events.insert(entry.first);
  }
  std::string text = heading(phases, parameters, events);
  for (const Record& record : results.runs) {
    std::vector<std::string> cells;
    for (auto& scalar : scalar_cells(record)) cells.push_back(std::move(scalar.second));
    for (const std::string& phase : phases) {
      cells.push_back(record.phase_seconds.contains(phase) ? cell(record.phase_seconds.at(phase)) : "");
    }
    cells.push_back(cell(label_of(record.method, labels)));
    cells.push_back(escape_csv(spec_name(record.method)));
    for (const RunMark& mark : run_marks()) cells.push_back(cell(mark.applies(record)));
    for (const SettingField& field : setting_fields()) cells.push_back(cell(field.get(record.settings)));
    const std::map<std::string, std::string>& own = record.parameters;
    for (const std::string& key : parameters) cells.push_back(own.contains(key) ? cell(own.at(key)) : "");
    for (const std::string& name : events)
      cells.push_back(record.events.contains(name) ? cell(record.events.at(name)) : "0");
    text += joined(cells, ",") + '\n';
  }
  return text;
}

Results with_labels(Results results, const Labels& labels) {
  for (std::string& spec : results.context.methods) spec = label_of(spec, labels);
  for (Record& record : results.runs) record.method = label_of(record.method, labels);
  return results;
}

}  // namespace ipmbench
