#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <set>

#include "ipmbench/bench/experiment.hpp"
#include "ipmbench/bench/json_file.hpp"
#include "ipmbench/results/file/run_settings.hpp"

namespace ipmbench {
namespace {

void limit_specs(std::size_t count, const JsonValue& place) {
  if (count > kMostSpecs)
    place.fail(fmt::format("more than the limit of {} SPECs for an experiment file", kMostSpecs));
}

/// An empty list is refused, since it would silently mean the default.
std::vector<JsonValue> items_of(const JsonValue& list) {
  std::vector<JsonValue> items = list.items();
  if (items.empty()) list.fail("the list is empty");
  return items;
}

std::vector<std::string> texts_at(const JsonValue& document, const std::string& key) {
  std::vector<std::string> texts;
  if (const auto list = document.find(key)) {
    for (const JsonValue& item : items_of(*list)) texts.push_back(item.text());
  }
  return texts;
}

/// JSON's true and false are on and off in a SPEC.
std::string grid_value(const JsonValue& value) {
  if (!value.is_boolean()) return value.as_argument();
  return value.boolean() ? "on" : "off";
}

/// The SPEC of every combination of the grid's values; the last key varies fastest.
std::vector<std::string> expand_grid(const JsonValue& method) {
  method.allow_only({"name", "grid"});
  std::vector<std::string> specs =
      method.at("name").is_array() ? texts_at(method, "name") : std::vector{method.at("name").text()};
  const auto grid = method.find("grid");
  if (!grid) return specs;
  for (const auto& [key, list] : grid->members()) {
    const std::vector<JsonValue> values = items_of(list);
    limit_specs(specs.size() * values.size(), *grid);
    std::vector<std::string> longer;
    for (const std::string& spec : specs) {
      for (const JsonValue& value : values) longer.push_back(spec + ":" + key + "=" + grid_value(value));
    }
    specs = std::move(longer);
  }
  return specs;
}

std::vector<std::string> read_methods(const JsonValue& list) {
  std::vector<std::string> methods;
  for (const JsonValue& item : items_of(list)) {
    const auto specs = item.is_object() ? expand_grid(item) : std::vector{item.text()};
    methods.insert(methods.end(), specs.begin(), specs.end());
    limit_specs(methods.size(), list);
  }
  return methods;
}

/// Changes what the object names, which is the top level or a part that began as a copy of it.
void read_runs(const JsonValue& object, const std::filesystem::path& folder, Experiment& experiment) {
  if (object.find("suites") || object.find("instances") || object.find("files")) {
    experiment.suites = texts_at(object, "suites");
    experiment.instances = texts_at(object, "instances");
    experiment.files.clear();
    for (const std::string& file : texts_at(object, "files")) experiment.files.push_back(folder / file);
  }
  for (const std::string& name : texts_at(object, "without")) experiment.without.push_back(name);
  if (const auto split = object.find("split")) experiment.split = split->text();
  if (const auto methods = object.find("methods")) experiment.methods = read_methods(*methods);
  if (const auto settings = object.find("settings")) {
    std::vector<std::string> keys;
    for (const SettingField& field : setting_fields()) keys.push_back(field.key);
    settings->allow_only(keys);
    read_settings(*settings, experiment.settings);
  }
}

void allow_with_shared_keys(const JsonValue& object, std::vector<std::string> keys) {
  keys.insert(keys.end(),
              {"description", "suites", "instances", "files", "without", "split", "methods", "settings"});
  object.allow_only(keys);
}

Experiment read_experiment(const JsonValue& document, const std::filesystem::path& folder) {
  if (document.find("runs")) throw InputError("these are results, not an experiment; --like repeats them");
  allow_with_shared_keys(document, {"peers", "parts"});
  Experiment experiment;
  read_runs(document, folder, experiment);
  std::vector<Experiment> parts;
  if (const auto list = document.find("parts")) {
    std::set<std::string> specs;
    for (const JsonValue& object : items_of(*list)) {
      if (parts.size() == kMostParts) list->fail(fmt::format("more than the limit of {} parts", kMostParts));
      allow_with_shared_keys(object, {"name", "jobs"});
      Experiment part = experiment;
      read_runs(object, folder, part);
      specs.insert(part.methods.begin(), part.methods.end());
      limit_specs(specs.size(), *list);
      part.name = object.find("name") ? object.at("name").text() : std::to_string(parts.size() + 1);
      if (std::ranges::count(parts, part.name, &Experiment::name) > 0)
        object.fail("another part has that name");
      if (const auto jobs = object.find("jobs"))
        part.jobs = static_cast<int>(jobs->count(std::numeric_limits<int>::max()));
      parts.push_back(std::move(part));
    }
  }
  experiment.parts = std::move(parts);
  for (const std::string& file : texts_at(document, "peers")) experiment.peers.push_back(folder / file);
  return experiment;
}

}  // namespace

Experiment load_experiment(const std::filesystem::path& file) {
  return read_json_file(file, kExperimentFile, [&](const JsonValue& document) {
    return read_experiment(document, file.parent_path());
  });
}

}  // namespace ipmbench
