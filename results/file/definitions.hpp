#pragma once

#include <map>
#include <string>
#include <vector>

#include "ipmbench/results/file/record.hpp"
#include "ipmbench/schema/spec.hpp"

// What a SPEC stood for when it ran. A version may change a method's defaults; stored runs keep theirs.
namespace ipmbench {

/// What is not recorded is empty, and differs from nothing.
struct Definition {
  std::string start, formulation;  ///< In force on most instances, as a fallback may have another.
  std::map<std::string, std::string> parameters;
  std::string peer_command = {}, peer_version = {};
  std::string source_hash = {};
};

/// By SPEC, for those that have runs.
std::map<std::string, Definition> definitions_in(const Results& results);

struct DefinitionChange {
  std::string key, first, second;
};

/// Those that a SPEC can express, which a peer's command and version and a hash are not.
std::vector<DefinitionChange> definition_changes(const Definition& first, const Definition& second);

/// As in "pcx-r stands for two definitions: start=centred, then start=shifted", for each such SPEC.
std::vector<std::string> redefinitions(const std::map<std::string, Definition>& first,
                                       const std::map<std::string, Definition>& second);

/// The pairs that a SPEC needs to run under `own` in an experiment that has `common`.
SpecPairs spec_settings(const RunSettings& own, const RunSettings& common, SettingScope scope);

/// The SPEC with those of the pairs appended whose keys it lacks.
std::string with_pairs(const std::string& spec, const SpecPairs& pairs);

}  // namespace ipmbench
