#include <fmt/format.h>

#include <cmath>
#include <set>

#include "ipmbench/results/exports/exports.hpp"
#include "ipmbench/results/record_fields.hpp"
#include "ipmbench/results/tables/escape.hpp"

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

std::string cell(RunStatus status) {
  return std::string(to_string(status));
}

template <class Value>
std::string cell(const std::optional<Value>& value) {
  return value ? cell(*value) : "";
}

}  // namespace

std::string to_tidy_csv(const Results& results) {
  std::set<std::string> phases;
  for (const Record& record : results.runs) {
    for (const auto& entry : record.phase_seconds) phases.insert(entry.first);
  }
  std::vector<std::string> cells;
  const Record any;
  for_each_scalar(any, [&](const char* key, const auto&, Digits) { cells.emplace_back(key); });
  for (const std::string& phase : phases) cells.push_back(cell(phase + "_seconds"));
  std::string text = fmt::format("{}\n", fmt::join(cells, ","));

  for (const Record& record : results.runs) {
    cells.clear();
    for_each_scalar(record, [&](const char*, const auto& field, Digits) { cells.push_back(cell(field)); });
    for (const std::string& phase : phases) {
      cells.push_back(record.phase_seconds.contains(phase) ? cell(record.phase_seconds.at(phase)) : "");
    }
    text += fmt::format("{}\n", fmt::join(cells, ","));
  }
  return text;
}

}  // namespace ipmbench
