#include <fmt/format.h>

#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/bench/peers/peer.hpp"
#include "ipmbench/bench/runner/selection.hpp"
#include "ipmbench/instances/generate.hpp"
#include "ipmbench/results/file/json_output.hpp"
#include "ipmbench/solvers/registry.hpp"

namespace ipmbench {
namespace {

/// Each item both as text and as JSON.
struct Listing {
  std::string text;
  Json objects = Json::array();

  /// `more` holds the object's members after its name and summary.
  void add(std::string_view name, std::string_view summary, const Json& more = Json::object()) {
    text += fmt::format("{:<22} {}\n", name, summary);
    objects.emplace_back(Json{{"name", name}, {"summary", summary}}).update(more);
  }

  void add_with_parameters(std::string_view name, std::string_view summary,
                           const std::vector<Parameter>& parameters, const Json& more = Json::object()) {
    add(name, summary, more);
    Json& described = objects.back()["parameters"] = Json::array();
    for (const Parameter& parameter : parameters) {
      std::string allowed = fmt::format("{}", fmt::join(parameter.choices, ", "));
      if (parameter.choices.empty()) {
        const bool is_free = parameter.lowest == 0 && parameter.highest == 0;
        allowed = is_free ? "any text" : fmt::format("{} to {}", parameter.lowest, parameter.highest);
      }
      described.push_back({{"name", parameter.name},
                           {"default", parameter.default_value},
                           {"description", parameter.description},
                           {"allowed", allowed}});
      text += fmt::format("    {:<26} {} ({})\n", parameter.name + "=" + parameter.default_value,
                          parameter.description, allowed);
    }
  }
};

void list_methods(const Arguments&, Listing& listing) {
  for (const MethodInfo& method : registered_methods()) {
    listing.add_with_parameters(method.name, method.summary, method.parameters);
  }
}

void list_peers(const Arguments& arguments, Listing& listing) {
  for (const Peer& peer : load_peers(arguments.all("peer"))) {
    const bool installed = is_installed(peer);
    listing.add_with_parameters(peer.name, peer.summary + (installed ? "" : " (not installed)"),
                                peer.parameters, {{"installed", installed}});
  }
}

void list_suites(const Arguments&, Listing& listing) {
  for (const std::string& suite : suite_names()) {
    listing.add(suite, suite_summary(suite), {{"instances", suite_instances(suite).size()}});
  }
}

void list_instances(const Arguments& arguments, Listing& listing) {
  for (const Instance& instance :
       arguments.has("suite") ? suite_instances(arguments.text("suite")) : all_instances()) {
    const std::string objective = instance.objective ? fmt::format(" {:.11g}", *instance.objective) : "";
    listing.add(instance.name, fmt::format("{:<11} {}{}", instance.set, instance.status, objective),
                {{"set", instance.set},
                 {"status", instance.status},
                 {"objective", json_number(instance.objective.value_or(kUnknown))},
                 {"sha256", instance.sha256}});
  }
}

void list_generators(const Arguments&, Listing& listing) {
  for (const GeneratorInfo& generator : generators()) {
    std::vector<Parameter> parameters;
    for (const GeneratorParameter& own : generator.parameters) {
      parameters.push_back({own.name,
                            std::to_string(own.default_value),
                            own.description,
                            {},
                            static_cast<double>(own.lowest),
                            static_cast<double>(own.highest),
                            true});
    }
    listing.add_with_parameters(generator.name, generator.summary, parameters);
  }
}

void list_baselines(const Arguments&, Listing& listing) {
  for (const auto& [name, file] : stored_baselines()) listing.add(name, file.string());
  if (listing.objects.empty()) tell_warnings({where_baselines_belong()});
}

int run_list(const Arguments& arguments) {
  const std::map<std::string, void (*)(const Arguments&, Listing&)> kinds = {
      {"methods", list_methods},     {"peers", list_peers},           {"suites", list_suites},
      {"instances", list_instances}, {"generators", list_generators}, {"baselines", list_baselines}};
  const std::string& kind = arguments.operand();
  if (!kinds.contains(kind)) {
    arguments.fail("cannot list '" + kind +
                   "', only methods, peers, suites, instances, generators or baselines");
  }
  if (arguments.has("suite") && kind != "instances") arguments.fail("--suite goes with `list instances`");
  Listing listing;
  kinds.at(kind)(arguments, listing);
  print(arguments.has("json") ? json_document(listing.objects) + "\n" : listing.text);
  return kExitDone;
}

}  // namespace

Command list_command() {
  return {"list",
          "methods|peers|suites|instances|generators|baselines [OPTIONS]",
          "List what there is to choose from, with parameters and their defaults",
          {"list methods", "list instances --suite study --json"},
          {{"json", "", "print an array of objects, each with a name"},
           {"suite", "NAME", "only that suite's instances"},
           peer_option()},
          run_list};
}

}  // namespace ipmbench
