#include "ipmbench/results/file/definitions.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ipmbench {
namespace {

std::string commonest(const std::vector<const Record*>& runs, std::string Record::*field) {
  std::map<std::string, int> counts;
  for (const Record* run : runs) {
    // A run that was retried may name its fallback's choice.
    if (!(run->*field).empty() && run->attempts.value_or(1) <= 1) ++counts[run->*field];
  }
  const auto most = std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
  return most == counts.end() ? "" : most->first;
}

bool are_known_to_differ(const std::string& first, const std::string& second) {
  return !first.empty() && !second.empty() && first != second;
}

}  // namespace

std::map<std::string, Definition> definitions_in(const Results& results) {
  std::map<std::string, std::vector<const Record*>> runs_of;
  for (const Record& record : results.runs) runs_of[record.method].push_back(&record);
  std::map<std::string, Definition> definitions;
  for (const auto& [method, runs] : runs_of) {
    definitions[method] = {commonest(runs, &Record::start),
                           commonest(runs, &Record::formulation),
                           runs.front()->parameters,
                           commonest(runs, &Record::peer_command),
                           commonest(runs, &Record::peer_version),
                           runs.front()->source_hash};
  }
  return definitions;
}

std::vector<DefinitionChange> definition_changes(const Definition& first, const Definition& second) {
  std::vector<DefinitionChange> changes;
  const auto compare = [&](const std::string& key, const std::string& before, const std::string& after) {
    if (are_known_to_differ(before, after)) changes.push_back({key, before, after});
  };
  compare("start", first.start, second.start);
  compare("formulation", first.formulation, second.formulation);
  for (const auto& [key, value] : first.parameters) {
    if (second.parameters.contains(key)) compare(key, value, second.parameters.at(key));
  }
  return changes;
}

std::vector<std::string> redefinitions(const std::map<std::string, Definition>& first,
                                       const std::map<std::string, Definition>& second) {
  std::vector<std::string> sentences;
  for (const auto& [method, definition] : first) {
    if (!second.contains(method)) continue;
    const Definition& other = second.at(method);
    std::vector<std::string> before, after;
    for (const DefinitionChange& change : definition_changes(definition, other)) {
      before.push_back(change.key + "=" + change.first);
      after.push_back(change.key + "=" + change.second);
    }
    for (const auto program : {&Definition::peer_command, &Definition::peer_version}) {
      if (!are_known_to_differ(definition.*program, other.*program)) continue;
      before.push_back("`" + definition.*program + "`");
      after.push_back("`" + other.*program + "`");
    }
    if (are_known_to_differ(definition.source_hash, other.source_hash)) {
      before.push_back("source code " + definition.source_hash);
      after.push_back("source code " + other.source_hash);
    }
    if (before.empty()) continue;
    sentences.push_back(fmt::format("{} stands for two definitions: {}, then {}", method,
                                    fmt::join(before, ":"), fmt::join(after, ":")));
  }
  return sentences;
}

SpecPairs spec_settings(const RunSettings& own, const RunSettings& common, SettingScope scope) {
  SpecPairs pairs;
  for (const SettingField& field : setting_fields()) {
    if (field.scope >= scope && field.get(own) != field.get(common))
      pairs.emplace_back(field.flag(), field.get(own));
  }
  return pairs;
}

std::string with_pairs(const std::string& spec, const SpecPairs& pairs) {
  if (pairs.empty()) return spec;
  SpecParts parts = split_spec(spec);
  for (const auto& pair : pairs) {
    const auto has_key = [&](const auto& given) { return flag_name(given.first) == flag_name(pair.first); };
    if (std::ranges::none_of(parts.pairs, has_key)) parts.pairs.push_back(pair);
  }
  return join_spec(parts);
}

}  // namespace ipmbench
