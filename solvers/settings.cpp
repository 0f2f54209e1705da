#include "ipmbench/solvers/settings.hpp"

#include <array>
#include <span>
#include <string>

#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

// In the order of the enumerators.
constexpr std::array<std::string_view, 4> kOrderings = {"auto", "amd", "metis", "rcm"};
constexpr std::array<std::string_view, 3> kSystems = {"auto", "normal", "augmented"};
constexpr std::array<std::string_view, 5> kStarts = {"method", "mehrotra", "centred", "dominant", "shifted"};
constexpr std::array<std::string_view, 2> kStoppingRules = {"gap", "pcx"};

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

}  // namespace

void validate(const Settings& settings) {
  require(settings.tolerance > 0 && settings.tolerance < 1, "the tolerance must lie between 0 and 1");
  require(settings.iteration_limit >= 0, "the iteration limit must not be negative");
  require(settings.time_limit > 0, "the time limit must be positive");
  require(settings.factor_memory_limit > 0, "the factor memory limit must be positive");
  require(settings.threads >= 1 && settings.threads <= 256,
          "the number of threads must lie between 1 and 256");
  require(settings.region_iteration >= 0, "the iteration of the step region must not be negative");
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
