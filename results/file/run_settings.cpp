#include "ipmbench/results/file/run_settings.hpp"
#include "ipmbench/support/input_error.hpp"

#include <fmt/format.h>

#include <limits>

namespace ipmbench {
namespace {

void note_difference(std::vector<std::string>& differences, std::string_view name, const std::string& first,
                     const std::string& second) {
  if (first != second) differences.push_back(fmt::format("{}: {}, then {}", name, first, second));
}

}  // namespace

void read_settings(const JsonValue& object, RunSettings& settings) {
  for (const SettingField& field : setting_fields()) {
    const auto value = object.find(field.key);
    if (value && value->is_null() && field.key == "time_limit") {
      settings.time_limit = std::numeric_limits<double>::infinity();
    } else if (value) {
      const std::string text = value->as_argument();
      try {
        field.set(settings, text);
      } catch (const InputError& error) {
        object.fail(error.what());
      }
    }
  }
  check_permutations(settings.permutations);  // Also for a results file, whose planned runs are listed.
}

std::vector<std::string> setting_differences(const RunSettings& first, const RunSettings& second) {
  std::vector<std::string> differences;
  for (const SettingField& field : setting_fields()) {
    note_difference(differences, field.flag(), field.get(first), field.get(second));
  }
  return differences;
}

std::vector<std::string> environment_differences(const Context& first, const Context& second) {
  std::vector<std::string> differences;
  note_difference(differences, "version", first.version, second.version);
  note_difference(differences, "commit", first.commit, second.commit);
  if (first.commit == second.commit && !first.program.empty() && !second.program.empty())
    note_difference(differences, "build", first.program, second.program);
  note_difference(differences, "compiler", first.compiler, second.compiler);
  note_difference(differences, "flags", first.flags, second.flags);
  note_difference(differences, "processor", first.processor, second.processor);
  // Not every file records these two.
  if (!first.arithmetic.empty() && !second.arithmetic.empty()) {
    note_difference(differences, "arithmetic", first.arithmetic, second.arithmetic);
    note_difference(differences, "libraries", first.libraries, second.libraries);
  }
  note_difference(differences, "jobs", std::to_string(first.jobs), std::to_string(second.jobs));
  return differences;
}

}  // namespace ipmbench
