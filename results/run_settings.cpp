#include "ipmbench/results/run_settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/spec.hpp"

namespace ipmbench {
namespace {

template <class Value>
std::string show(const Value& value) {
  return fmt::format("{}", value);
}

std::string show(bool value) {
  return value ? "on" : "off";
}

std::string show(std::int64_t bytes) {
  std::size_t power = 0;
  for (; bytes % 1024 == 0 && power + 1 < kSizeUnits.size(); ++power) bytes /= 1024;
  return fmt::format("{}{}", bytes, kSizeUnits[power]);
}

void note_difference(std::vector<std::string>& differences, std::string_view name, const std::string& first,
                     const std::string& second) {
  if (first != second) differences.push_back(fmt::format("{}: {}, then {}", name, first, second));
}

}  // namespace

const std::vector<SettingField>& setting_fields() {
  using S = RunSettings;
  static const std::vector<SettingField> fields = {
      {"presolve", "on|off|basic", "reduce the model first", &S::presolve, true},
      {"scaling", "NAME", "on (by geometric means), off, ruiz or curtis-reid", &S::scaling, true},
      {"ordering", "NAME", "auto, amd, amf, metis, multisection or rcm", &S::ordering, true},
      {"system", "NAME", "auto, normal or augmented", &S::system, true},
      {"start", "NAME", "method (each one's own), mehrotra, shifted, centred, dominant, feasible or own",
       &S::start, true},
      {"stop", "RULE", "the stopping rule: gap or pcx", &S::stop, true},
      {"formulation", "NAME", "method (each one's own), direct or embedding", &S::formulation, true},
      {"blocking", "on|off", "right-hand sides share a pass over the factor", &S::blocking, true},
      {"backend", "NAME", "whose factorization: native, eigen or cholmod; or cg, which iterates", &S::backend,
       true},
      {"crossover", "on|off", "go on from the optimal point to a vertex", &S::crossover, true, true},
      {"exact", "auto|on|off", "an exact solver decides doubtful answers, all, or none", &S::exact, true,
       true},
      {"permute", "SEED", "shuffle the rows and columns; 0 leaves them", &S::permute, true, true},
      {"tolerance", "X", "of the stopping rule", &S::tolerance, true, true},
      {"iteration_limit", "N", "0 takes each method's own", &S::iteration_limit, true, true},
      {"threads", "N", "for the linear algebra, and for a peer", &S::threads, true, true},
      {"time_limit", "SECONDS", "wall time for one solve", &S::time_limit, true, true},
      {"memory_limit", "SIZE", "as in 512M or 4G; a bare number is megabytes", &S::memory_limit, true, true},
      {"permutations", "N", "make each run on N shuffles, for medians and ranges", &S::permutations},
      {"repetitions", "N", "timed samples of each run", &S::repetitions},
      {"repetition_budget", "SECONDS", "stop repeating a run once its samples sum to this",
       &S::repetition_budget},
      {"timing", "on|off", "off solves once, without a warm-up, for the counts alone", &S::timing},
      {"keep_traces", "", "store a thinned trace with each run, for the report's figures", &S::keep_traces},
  };
  return fields;
}

const SettingField* find_spec_setting(const std::string& key) {
  const auto field = std::ranges::find(setting_fields(), flag_name(key), &SettingField::flag);
  return field != setting_fields().end() && field->shapes_solve ? &*field : nullptr;
}

std::string SettingField::flag() const {
  return flag_name(key);
}

std::string SettingField::get(const RunSettings& settings) const {
  if (key == "presolve" && settings.presolve && settings.basic_presolve) return "basic";
  if (key == "scaling" && settings.scaling) return std::string(to_string(settings.scaling_rule));
  return std::visit([&](auto field) { return show(settings.*field); }, member);
}

void SettingField::set(RunSettings& settings, const std::string& text) const {
  if (key == "presolve") {
    const PresolveLevel level = parse_presolve(text);
    settings.presolve = level != PresolveLevel::off;
    settings.basic_presolve = level == PresolveLevel::basic;
    return;
  }
  if (key == "scaling") {
    const std::optional<ScalingRule> rule = parse_scaling(text);
    settings.scaling = rule.has_value();
    settings.scaling_rule = rule.value_or(ScalingRule::geometric);
    return;
  }
  std::visit([&](auto field) { parse_value(flag(), text, settings.*field); }, member);
  // Also for a results file, whose planned runs are listed.
  if (key == "permutations") check_permutations(settings.permutations);
}

void check_permutations(int permutations) {
  constexpr int kMostPermutations = 1000;
  if (permutations < 0 || permutations > kMostPermutations)
    throw InputError(fmt::format("permutations must be from 0 to {}", kMostPermutations));
}

double parse_real_setting(const std::string& name, const std::string& text) {
  double value = 0;
  parse_value(name, text, value);
  return value;
}

int parse_whole_setting(const std::string& name, const std::string& text) {
  int value = 0;
  parse_value(name, text, value);
  return value;
}

void read_settings(const JsonValue& object, RunSettings& settings) {
  for (const SettingField& field : setting_fields()) {
    const auto value = object.find(field.key);
    if (value && value->is_null() && field.key == "time_limit") {
      settings.time_limit = std::numeric_limits<double>::infinity();
    } else if (value) {
      field.set(settings, value->as_argument());
    }
  }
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
  // Older files lack these two.
  if (!first.arithmetic.empty() && !second.arithmetic.empty()) {
    note_difference(differences, "arithmetic", first.arithmetic, second.arithmetic);
    note_difference(differences, "libraries", first.libraries, second.libraries);
  }
  note_difference(differences, "jobs", show(first.jobs), show(second.jobs));
  return differences;
}

}  // namespace ipmbench
