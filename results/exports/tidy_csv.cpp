#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "ipmbench/results/exports/exports.hpp"
#include "ipmbench/results/record_fields.hpp"
#include "ipmbench/results/run_settings.hpp"
#include "ipmbench/results/statistics/sweeps.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/results/tables/marks.hpp"
#include "ipmbench/results/tables/texts.hpp"

namespace ipmbench {
namespace {

template <class Value>
std::string cell(const Value& value) {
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

/// An older file has only those that the SPEC names.
std::map<std::string, std::string> parameters_of(const Record& record) {
  std::map<std::string, std::string> parameters = record.parameters;
  for (const auto& [key, value] : stored_spec_parts(record.method).pairs) {
    if (find_spec_setting(key) == nullptr) parameters.emplace(key, value);
  }
  return parameters;
}

std::string heading(const std::set<std::string>& phases, const std::set<std::string>& parameters,
                    const std::set<std::string>& events) {
  std::vector<std::string> names;
  const Record any;
  for_each_scalar(any, [&](const char* key, const auto&, Digits) { names.emplace_back(key); });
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
    for (const auto& entry : parameters_of(record)) parameters.insert(entry.first);
    for (const auto& entry : record.events) events.insert(entry.first);
  }
  std::string text = heading(phases, parameters, events);
  for (const Record& record : results.runs) {
    std::vector<std::string> cells;
    for_each_scalar(record, [&](const char*, const auto& field, Digits) { cells.push_back(cell(field)); });
    for (const std::string& phase : phases) {
      cells.push_back(record.phase_seconds.contains(phase) ? cell(record.phase_seconds.at(phase)) : "");
    }
    cells.push_back(cell(label_of(record.method, labels)));
    cells.push_back(escape_csv(spec_name(record.method)));
    for (const RunMark& mark : run_marks()) cells.push_back(cell(mark.applies(record)));
    for (const SettingField& field : setting_fields()) cells.push_back(cell(field.get(record.settings)));
    const std::map<std::string, std::string> own = parameters_of(record);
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
