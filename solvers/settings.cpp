#include "ipmbench/solvers/settings.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <string>

#include "ipmbench/solvers/linalg/backend.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"
#include "ipmbench/support/spec.hpp"

namespace ipmbench {
namespace {

// In the order of the enumerators.
constexpr std::array<std::string_view, 6> kOrderings = {"auto", "amd", "metis", "rcm", "amf", "multisection"};
constexpr std::array<std::string_view, 3> kSystems = {"auto", "normal", "augmented"};
constexpr std::array<std::string_view, 7> kStarts = {"method",  "mehrotra", "centred", "dominant",
                                                     "shifted", "own",      "feasible"};
constexpr std::array<std::string_view, 2> kStoppingRules = {"gap", "pcx"};
constexpr std::array<std::string_view, 3> kFormulations = {"method", "direct", "embedding"};
constexpr std::array<std::string_view, 3> kExactChoices = {"auto", "on", "off"};

template <class Choice>
Choice parse(std::string_view name, std::span<const std::string_view> names, std::string_view what) {
  std::string choices;
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (names[k] == name) return static_cast<Choice>(k);
    choices += (k == 0 ? "" : ", ") + std::string(names[k]);
  }
  throw InputError("unknown " + std::string(what) + " '" + std::string(name) + "'; the choices are " +
                   choices);
}

void require(bool holds, const char* message) {
  if (!holds) throw InputError(message);
}

using Text = const std::string&;

struct Setter {
  const char* name;
  void (*set)(Settings& settings, Text name, Text value);
};

template <auto member>
void set_plain(Settings& settings, Text name, Text value) {
  parse_value(name, value, settings.*member);
}

template <auto member, auto parse_choice>
void set_choice(Settings& settings, Text, Text value) {
  settings.*member = parse_choice(value);
}

void set_presolve(Settings& settings, Text, Text value) {
  const PresolveLevel level = parse_presolve(value);
  settings.presolve = level != PresolveLevel::off;
  settings.reductions = level == PresolveLevel::basic ? Reductions::basic : Reductions::full;
}

void set_scaling(Settings& settings, Text, Text value) {
  const std::optional<ScalingRule> rule = parse_scaling(value);
  settings.scaling = rule.has_value();
  settings.scaling_rule = rule.value_or(ScalingRule::geometric);
}

constexpr std::array<Setter, 17> kSetters = {{
    {"presolve", set_presolve},
    {"scaling", set_scaling},
    {"ordering", set_choice<&Settings::ordering, parse_ordering>},
    {"system", set_choice<&Settings::system, parse_linear_system>},
    {"start", set_choice<&Settings::start, parse_start>},
    {"stop", set_choice<&Settings::stop, parse_stopping_rule>},
    {"formulation", set_choice<&Settings::formulation, parse_formulation>},
    {"blocking", set_plain<&Settings::blocking>},
    {"backend", set_plain<&Settings::backend>},
    {"crossover", set_plain<&Settings::crossover>},
    {"exact", set_choice<&Settings::exact, parse_exact>},
    {"permute", set_plain<&Settings::permute>},
    {"tolerance", set_plain<&Settings::tolerance>},
    {"iteration-limit", set_plain<&Settings::iteration_limit>},
    {"threads", set_plain<&Settings::threads>},
    {"time-limit", set_plain<&Settings::time_limit>},
    {"memory-limit", set_plain<&Settings::factor_memory_limit>},
}};

}  // namespace

std::vector<std::string> setting_names() {
  std::vector<std::string> names;
  for (const Setter& setter : kSetters) names.emplace_back(setter.name);
  return names;
}

void set_setting(Settings& settings, const std::string& name, const std::string& value) {
  const auto* const setter = std::ranges::find(kSetters, name, &Setter::name);
  if (setter == kSetters.end()) {
    throw InputError("unknown setting '" + name + "'; " + suggestion(name, setting_names()));
  }
  setter->set(settings, name, value);
}

void validate(const Settings& settings) {
  require(settings.tolerance > 0 && settings.tolerance < 1, "the tolerance must lie between 0 and 1");
  require(settings.iteration_limit >= 0, "the iteration limit must not be negative");
  require(settings.time_limit > 0, "the time limit must be positive");
  require(settings.factor_memory_limit > 0, "the factor memory limit must be positive");
  require(settings.threads >= 1 && settings.threads <= 256,
          "the number of threads must lie between 1 and 256");
  require(settings.region_iteration >= 0, "the iteration of the step region must not be negative");
  require(settings.permute >= 0, "the seed of permute must not be negative");
  if (backend_info(settings.backend).preconditioner && settings.system == LinearSystem::augmented) {
    throw InputError("backend '" + settings.backend +
                     "' runs conjugate gradients, which need the normal equations and not system=augmented");
  }
}

std::string_view to_string(Ordering ordering) {
  return kOrderings.at(static_cast<std::size_t>(ordering));
}
std::string_view to_string(LinearSystem system) {
  return kSystems.at(static_cast<std::size_t>(system));
}
std::string_view to_string(Start start) {
  return kStarts.at(static_cast<std::size_t>(start));
}
std::string_view to_string(StoppingRule rule) {
  return kStoppingRules.at(static_cast<std::size_t>(rule));
}
std::string_view to_string(FormulationChoice formulation) {
  return kFormulations.at(static_cast<std::size_t>(formulation));
}

FormulationChoice parse_formulation(std::string_view name) {
  return parse<FormulationChoice>(name, kFormulations, "formulation");
}
Exact parse_exact(std::string_view name) {
  return parse<Exact>(name, kExactChoices, "value of exact");
}
Ordering parse_ordering(std::string_view name) {
  return parse<Ordering>(name, kOrderings, "ordering");
}
LinearSystem parse_linear_system(std::string_view name) {
  return parse<LinearSystem>(name, kSystems, "linear system");
}
Start parse_start(std::string_view name) {
  return parse<Start>(name, kStarts, "start");
}
StoppingRule parse_stopping_rule(std::string_view name) {
  return parse<StoppingRule>(name, kStoppingRules, "stopping rule");
}

}  // namespace ipmbench
