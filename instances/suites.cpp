#include "ipmbench/instances/suites.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "catalog_text.hpp"
#include "ipmbench/instances/formats/numbers.hpp"
#include "ipmbench/instances/generate.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/instances/write_model.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

struct Suite {
  std::string_view name, summary;
};

constexpr std::array<Suite, 8> kSuites = {{
    {"study", "The Netlib instances of the PCx comparison study, in its order"},
    {"netlib", "Netlib's feasible linear programs"},
    {"infeasible", "Netlib's infeasible linear programs, collected by Chinneck"},
    {"kennington", "The larger Kennington problems"},
    {"builtin", "Generated problems of real structure; needs no files"},
    {"meszaros", "Meszaros's collection of miscellaneous linear programs"},
    {"large", "Three patient distribution and three railway crew problems"},
    {"gonzaga", "Random problems of 17 rows and 29 columns, as in Gonzaga's trial; needs no files"},
}};

constexpr std::array<std::string_view, 14> kStudy = {"25fv47",   "bandm",   "bnl2",  "boeing1", "boeing2",
                                                     "bore3d",   "capri",   "cycle", "czprob",  "fit2p",
                                                     "fffff800", "forplan", "pilot", "pilot.we"};

struct Builtin {
  std::string_view name, generator;
  double objective;
};

// The optimal values come from GLPK's simplex method; the tests check them against Clp's.
constexpr std::array<Builtin, 12> kBuiltin = {{
    {"transport-s", "transportation:sources=20:sinks=40:seed=1", 56763},
    {"transport-l", "transportation:sources=60:sinks=150:seed=2", 129423},
    {"flow-s", "multicommodity:nodes=30:commodities=6:seed=3", 65849},
    {"flow-l", "multicommodity:nodes=100:commodities=12:seed=4", 122433},
    {"staircase-s", "staircase:periods=12:products=15:resources=6:seed=5", 224306.160262675},
    {"staircase-m", "staircase:periods=24:products=40:resources=12:seed=6", 2026715.2789296},
    {"staircase-l", "staircase:periods=100:products=20:resources=8:seed=7", 3405340.53477776},
    {"l1-fit-s", "l1-fit:points=400:features=8:seed=8", 485.260563696684},
    {"l1-fit-l", "l1-fit:points=2500:features=16:seed=9", 3178.30665010624},
    {"assignment-s", "assignment:size=30:costs=20:seed=10", 46},
    {"assignment-l", "assignment:size=90:costs=50:seed=11", 135},
    {"klee-minty", "klee-minty:dimension=10", 9765625},
}};

// By seed, from 1; from GLPK's simplex method in exact arithmetic.
constexpr std::array kGonzagaOptima = {
    -77.5721984026059, -32.7435368369948, -48.5645177295125, -91.2710696311876, -91.3721778212334,
    -67.9369832282213, -83.3218324486499, -36.574809171509,  -41.3133697487337, -85.8380111006083,
    -106.510551948052, -54.9276805265688, -124.570446735395, -70.042600988441,  -74.2184728924979,
    -71.9847062339402, -57.972434021279,  -85.4557248494452, -37.5423523717328, -43.1140078857304};

const Suite& find_suite(std::string_view name) {
  const auto suite = std::ranges::find(kSuites, name, &Suite::name);
  if (suite != kSuites.end()) return *suite;
  throw InputError(fmt::format("unknown suite {}; {}", quote_excerpt(name), suggestion(name, suite_names())));
}

std::vector<Instance> published_set(std::string_view set) {
  enum Column { kSet, kName, kFile, kStatus, kObjective, kUrl, kSha256 };
  std::vector<Instance> instances;
  for (const std::string_view line : split_at(kCatalogText, '\n')) {
    const std::vector<std::string_view> cells = split_at(line, '\t');
    if (cells[kSet] != set) continue;
    const auto cell = [&](Column column) { return std::string(cells[column]); };
    instances.push_back({cell(kSet), cell(kName), cell(kStatus), parse_model_number(cells[kObjective]),
                         cell(kSha256), cell(kFile), cell(kUrl), ""});
  }
  return instances;
}

std::vector<Instance> study() {
  const std::vector<Instance> netlib = published_set("netlib");
  std::vector<Instance> instances;
  for (const std::string_view name : kStudy)
    instances.push_back(*std::ranges::find(netlib, name, &Instance::name));
  return instances;
}

Instance generated(std::string_view set, std::string_view name, std::string_view generator,
                   double objective) {
  return {std::string(set),
          std::string(name),
          "optimal",
          objective,
          sha256(to_mps(generate_model(generator))),
          "",
          "",
          std::string(generator)};
}

std::vector<Instance> builtin() {
  std::vector<Instance> instances;
  for (const Builtin& entry : kBuiltin)
    instances.push_back(generated("builtin", entry.name, entry.generator, entry.objective));
  return instances;
}

std::vector<Instance> gonzaga() {
  std::vector<Instance> instances;
  for (const double objective : kGonzagaOptima) {
    const std::size_t seed = instances.size() + 1;
    instances.push_back(generated("gonzaga", fmt::format("random-{:02}", seed),
                                  fmt::format("random-dense:rows=17:variables=12:seed={}", seed), objective));
  }
  return instances;
}

}  // namespace

std::vector<std::string> suite_names() {
  std::vector<std::string> names;
  for (const Suite& suite : kSuites) names.emplace_back(suite.name);
  return names;
}

std::string suite_summary(std::string_view suite) {
  return std::string(find_suite(suite).summary);
}

std::vector<Instance> suite_instances(std::string_view suite) {
  const std::string_view name = find_suite(suite).name;
  if (name == "study") return study();
  if (name == "gonzaga") return gonzaga();
  return name == "builtin" ? builtin() : published_set(name);
}

Model load_instance(const Instance& instance, const DataSource& source) {
  return instance.generator.empty() ? read_model(fetch_instance(instance, source))
                                    : generate_model(instance.generator);
}

}  // namespace ipmbench
