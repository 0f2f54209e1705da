#include "ipmbench/bench/runner/competitor.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/linalg/backend.hpp"
#include "ipmbench/solvers/registry.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"

namespace ipmbench {
namespace {

/// The registry knows no peers, so it could not suggest one.
void require_method(const std::string& name, const std::vector<Peer>& known) {
  std::vector<std::string> names, by_program;
  for (const MethodInfo& method : registered_methods()) {
    if (method.name == name) return;
    names.push_back(method.name);
  }
  for (const Peer& peer : known) {
    names.push_back(peer.name);
    if (name == peer.command.front() || peer.name.starts_with(name + "-")) by_program.push_back(peer.name);
  }
  const std::string advice =
      by_program.empty()
          ? suggestion(name, names,
                       "`list methods` and `list peers` show the names, and --peer FILE.json adds a solver")
          : fmt::format("did you mean '{}'?", fmt::join(by_program, "' or '"));
  throw InputError(fmt::format("unknown method '{}'; {}", name, advice));
}

void take_peer_pair(Competitor& competitor, const Peer& peer, const std::string& key,
                    const std::string& value) {
  const auto own = std::ranges::find(peer.parameters, key, &Parameter::name);
  if (own != peer.parameters.end()) {
    if (!own->choices.empty()) Parameters(peer.parameters).set(key, value);
    competitor.definition.parameters[key] = value;
    return;
  }
  std::vector<std::string> names = setting_names(SettingScope::peers);
  if (std::ranges::count(names, flag_name(key)) > 0) return set_setting(competitor.settings, key, value);
  for (const Parameter& parameter : peer.parameters) names.push_back(parameter.name);
  throw InputError(fmt::format("the peer has no parameter '{}'; {}", key, suggestion(key, names)));
}

void define_peer(Competitor& competitor, const Peer& peer) {
  competitor.solver = peer_solver(peer);
  competitor.summary = peer.summary;
  competitor.definition.source_hash = hash_of_files(source_files_of(peer));
  competitor.definition.parameters = default_parameters(peer);
  // As with the other flags that a peer cannot follow, its record shows what was in force.
  competitor.settings.crossover &= takes_crossover(peer);
  for (const auto& [key, value] : split_spec(competitor.spec).pairs)
    take_peer_pair(competitor, peer, key, value);
  if (competitor.settings.crossover && !takes_crossover(peer))
    throw InputError(peer.folder.empty() ? "the peer has no crossover"
                                         : "the peer's command lacks {crossover}");
  validate(competitor.settings);
  competitor.definition.peer_command =
      describe_command(peer, competitor.definition.parameters, competitor.settings);
}

/// Of a method or a backend that is no part of the build.
template <class Info>
void note_outside_code(const Info& code, Competitor& competitor) {
  if (!code.language.empty()) competitor.language = code.language;
  const std::string hash = code.source_hash ? code.source_hash() : "";
  competitor.definition.source_hash += hash;
  if (!code.source_file.empty())
    competitor.source_words.insert(competitor.source_words.end(), {code.source_file, code.name + "=" + hash});
}

void define_method(Competitor& competitor, const MethodSpec& parsed) {
  competitor.solver = method_solver();
  const Settings& settings = competitor.settings = settings_for(parsed, competitor.settings);
  const MethodSetup setup = parsed.method.create(parsed.parameters)->setup();
  Definition& definition = competitor.definition;
  definition.start = to_string(start_of(setup, settings));
  definition.formulation = to_string(formulation_of(setup, settings));
  competitor.summary = parsed.method.summary;
  note_outside_code(parsed.method, competitor);
  note_outside_code(backend_info(settings.backend), competitor);
  const Parameters of_backend = backend_parameters(settings);
  for (const auto& [key, value] : of_backend.values())
    definition.parameters[backend_key(parsed.method, key)] = value;
  definition.parameters.insert(parsed.parameters.values().begin(), parsed.parameters.values().end());
}

}  // namespace

Record blank_record(const SelectedInstance& instance, const Competitor& competitor) {
  Record record;
  record.set = instance.entry.set;
  record.instance = instance.entry.name;
  record.instance_sha256 = instance.entry.sha256;
  record.method = competitor.spec;
  record.shuffle = competitor.shuffle;
  record.settings = competitor.settings;
  record.settings.accuracy = record.accuracy = accuracy_of(competitor.settings);
  record.parameters = competitor.definition.parameters;
  record.language = competitor.language;
  record.peer_command = competitor.definition.peer_command;
  record.source_hash = competitor.definition.source_hash;
  competitor.solver->describe(record);
  if (instance.listed) {
    record.expected_status = parse_name<Status>(instance.listed->status);
    record.expected_objective = instance.listed->objective.value_or(kUnknown);
  }
  return record;
}

Competitor on_shuffle(Competitor competitor, int shuffle) {
  competitor.shuffle = shuffle;
  competitor.settings.permute += shuffle;
  return competitor;
}

Competitor resolve_competitor(const std::string& spec, const RunSettings& shared,
                              const std::vector<Peer>& known) {
  const std::string name(spec_name(spec));
  // A method that a program registered keeps its name, should a later version give it to a peer.
  const bool registered = std::ranges::count(registered_methods(), name, &MethodInfo::name) > 0;
  const auto peer = registered ? known.end() : std::ranges::find(known, name, &Peer::name);
  std::optional<MethodSpec> parsed;
  if (peer == known.end()) {
    require_method(name, known);
    parsed = parse_spec(spec);
  }
  Competitor competitor{spec, shared};
  try {
    if (parsed) {
      define_method(competitor, *parsed);
    } else {
      define_peer(competitor, *peer);
    }
  } catch (const InputError& error) {
    throw InputError(fmt::format("method '{}': {}", spec, error.what()));
  }
  if (!parsed) require_installed(*peer);
  return competitor;
}

}  // namespace ipmbench
