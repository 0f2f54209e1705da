#include "ipmbench/instances/generate.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

#include <fmt/core.h>

#include "ipmbench/instances/generators/generators.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

/// One for each parameter, in their order.
using Values = std::vector<int>;

struct Generator {
  GeneratorInfo info;
  double (*nonzeros)(const Values&);  ///< At most.
  Model (*make)(const Values&, SeededDraws&);
};

std::vector<Generator> all_generators() {
  const GeneratorParameter seed{"seed", 1, 0, std::numeric_limits<int>::max(), "Chooses the random data"};
  return {
      {{"transportation",
        "Ship from sources to sinks scattered in a plane",
        {{"sources", 20, 1, 100'000, "Supply rows"}, {"sinks", 40, 1, 100'000, "Demand rows"}, seed}},
       [](const Values& v) { return 2.0 * v[0] * v[1]; },
       [](const Values& v, SeededDraws& draws) { return transportation_model(v[0], v[1], draws); }},
      {{"multicommodity",
        "Route commodities through a network whose arcs they share",
        {{"nodes", 30, 2, 100'000, "Nodes"},
         {"commodities", 6, 1, 10'000, "Commodities"},
         {"degree", 4, 1, 100, "Arcs out of each node"},
         seed}},
       [](const Values& v) { return 3.0 * v[0] * v[1] * v[2]; },
       [](const Values& v, SeededDraws& draws) { return multicommodity_model(v[0], v[1], v[2], draws); }},
      {{"staircase",
        "Plan production and stock over periods; the size is linear in their number",
        {{"periods", 24, 1, 1'000'000, "Periods"},
         {"products", 20, 1, 100'000, "Products"},
         {"resources", 8, 1, 100'000, "Resources that the products share"},
         seed}},
       [](const Values& v) { return v[0] * (6.0 * v[1] + v[2]); },
       [](const Values& v, SeededDraws& draws) { return staircase_model(v[0], v[1], v[2], draws); }},
      {{"l1-fit",
        "Fit a linear model by least absolute deviations, with dense free columns",
        {{"points", 400, 1, 10'000'000, "Observations"}, {"features", 8, 1, 10'000, "Dense columns"}, seed}},
       [](const Values& v) { return v[0] * (v[1] + 2.0); },
       [](const Values& v, SeededDraws& draws) { return l1_fit_model(v[0], v[1], draws); }},
      {{"assignment",
        "Assign workers to tasks: degenerate, with a dependent row and tied costs",
        {{"size", 30, 1, 5'000, "Workers, and tasks"},
         {"costs", 20, 1, 1'000'000, "Distinct costs; fewer make more ties"},
         seed}},
       [](const Values& v) { return 2.0 * v[0] * v[0]; },
       [](const Values& v, SeededDraws& draws) { return assignment_model(v[0], v[1], draws); }},
      {{"random-dense",
        "Dense random inequalities with their slacks, around an interior point",
        {{"rows", 17, 1, 10'000, "Rows, each with a slack"},
         {"variables", 12, 1, 10'000, "Columns besides the slacks"},
         seed}},
       [](const Values& v) { return v[0] * (v[1] + 1.0); },
       [](const Values& v, SeededDraws& draws) { return random_dense_model(v[0], v[1], draws); }},
      {{"todd-example",
        "Todd's Example 5.1: some variables are fixed by equations, and the others are in no row",
        {{"fixed", 10, 1, 1'000'000, "Variables that an equation fixes"},
         {"others", 10, 0, 1'000'000, "Variables in no row"},
         {"bits", 5, 0, 20, "Sides and costs lie between 2 to the minus this and 2 to this"},
         seed}},
       [](const Values& v) { return 1.0 * v[0]; },
       [](const Values& v, SeededDraws& draws) { return todd_example_model(v[0], v[1], v[2], draws); }},
      // Up to 5^22 the right-hand sides are exact doubles.
      {{"klee-minty",
        "The Klee-Minty cube, whose optimum is 5 to the dimension",
        {{"dimension", 10, 1, 22, "Variables, and rows"}}},
       [](const Values& v) { return 1.0 * v[0] * v[0]; },
       [](const Values& v, SeededDraws&) { return klee_minty_model(v[0]); }},
  };
}

template <class Named>
std::size_t position_of(std::string_view name, const std::vector<Named>& candidates, std::string_view what) {
  std::vector<std::string> names;
  for (const Named& candidate : candidates) names.push_back(candidate.name);
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return found - names.begin();
  throw InputError(fmt::format("unknown {} {}; {}", what, quote_excerpt(name), suggestion(name, names)));
}

int parse_value(const GeneratorParameter& parameter, std::string_view text) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value < parameter.lowest ||
      value > parameter.highest) {
    throw InputError(fmt::format("{} must be a whole number from {} to {}, not {}", parameter.name,
                                 parameter.lowest, parameter.highest, quote_excerpt(text)));
  }
  return value;
}

/// `parts` is the kind, then each key=value.
Values parse_values(const GeneratorInfo& info, const std::vector<std::string_view>& parts) {
  Values values;
  for (const GeneratorParameter& parameter : info.parameters)
    values.push_back(static_cast<int>(parameter.default_value));
  for (std::size_t k = 1; k < parts.size(); ++k) {
    const std::vector<std::string_view> pair = split_at(parts[k], '=');
    if (pair.size() != 2)
      throw InputError(fmt::format("expected key=value, found {}", quote_excerpt(parts[k])));
    const std::size_t at = position_of(pair[0], info.parameters, info.name + " parameter");
    values[at] = parse_value(info.parameters[at], pair[1]);
  }
  return values;
}

}  // namespace

std::vector<GeneratorInfo> generators() {
  std::vector<GeneratorInfo> infos;
  for (const Generator& generator : all_generators()) infos.push_back(generator.info);
  return infos;
}

Model generate_model(std::string_view spec) {
  constexpr double kMostNonzeros = 2e7;
  const std::vector<std::string_view> parts = split_at(spec, ':');
  const Generator generator = all_generators()[position_of(parts[0], generators(), "generator")];
  const Values values = parse_values(generator.info, parts);
  if (generator.nonzeros(values) > kMostNonzeros) {
    throw InputError(fmt::format("{} would have {:.0f} nonzeros; the limit is {:.0f}", spec,
                                 generator.nonzeros(values), kMostNonzeros));
  }
  SeededDraws draws(values.back());  // The seed comes last, in every generator that draws.
  return generator.make(values, draws);
}

}  // namespace ipmbench
