#include "ipmbench/bench/experiment.hpp"
#include "ipmbench/results/json.hpp"
#include "ipmbench/results/run_settings.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

constexpr std::size_t kLargestGrid = 10'000;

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

/// The SPEC of every combination of the grid's values; the last key varies fastest.
std::vector<std::string> expand_grid(const JsonValue& method) {
  method.allow_only({"name", "grid"});
  std::vector<std::string> specs = {method.at("name").text()};
  const auto grid = method.find("grid");
  if (!grid) return specs;
  for (const auto& [key, list] : grid->members()) {
    const std::vector<JsonValue> values = items_of(list);
    if (specs.size() * values.size() > kLargestGrid) {
      grid->fail("more than " + std::to_string(kLargestGrid) + " combinations");
    }
    std::vector<std::string> longer;
    for (const std::string& spec : specs) {
      for (const JsonValue& value : values) longer.push_back(spec + ":" + key + "=" + value.as_argument());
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
  }
  return methods;
}

Experiment read_experiment(const JsonValue& document, const std::filesystem::path& folder) {
  if (document.find("runs")) throw InputError("these are results, not an experiment; --like repeats them");
  document.allow_only({"description", "suites", "instances", "files", "methods", "settings"});
  Experiment experiment;
  experiment.suites = texts_at(document, "suites");
  experiment.instances = texts_at(document, "instances");
  for (const std::string& file : texts_at(document, "files")) experiment.files.push_back(folder / file);
  if (const auto methods = document.find("methods")) experiment.methods = read_methods(*methods);
  if (const auto settings = document.find("settings")) {
    std::vector<std::string> keys;
    for (const SettingField& field : setting_fields()) keys.push_back(field.key);
    settings->allow_only(keys);
    read_settings(*settings, experiment.settings);
  }
  return experiment;
}

}  // namespace

Experiment load_experiment(const std::filesystem::path& file) {
  const std::string text = read_file(file);
  try {
    return read_experiment(JsonValue::parse(text), file.parent_path());
  } catch (const InputError& error) {
    throw InputError(file.string() + ": " + error.what());
  }
}

}  // namespace ipmbench
