#include "ipmbench/results/file/merge.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ipmbench/results/file/definitions.hpp"
#include "ipmbench/results/file/run_settings.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

void add_once(std::vector<std::string>& list, const std::string& item) {
  if (std::ranges::find(list, item) == list.end()) list.push_back(item);
}

enum class Duplicates { refuse, keep_first };

/// Where the files differ, the default if one of them has it, so that the plain name keeps its usual meaning.
/// Else the limits that penalties follow are the widest, in whichever order the files come.
RunSettings common_settings(const std::vector<MergeInput>& inputs) {
  RunSettings common = inputs.front().results.context.settings;
  for (const MergeInput& input : inputs) {
    common.time_limit = std::max(common.time_limit, input.results.context.settings.time_limit);
    common.iteration_limit = std::max(common.iteration_limit, input.results.context.settings.iteration_limit);
  }
  for (const SettingField& field : setting_fields()) {
    const std::string usual = field.get({});
    for (const MergeInput& input : inputs) {
      if (field.get(input.results.context.settings) == usual) field.set(common, usual);
    }
  }
  return common;
}

void rename_method(Results& results, const std::string& from, const std::string& to) {
  if (from == to) return;
  std::ranges::replace(results.context.methods, from, to);
  for (Part& part : results.context.parts) std::ranges::replace(part.methods, from, to);
  for (Record& record : results.runs) {
    if (record.method == from) record.method = to;
  }
}

/// Moves what sets the file's settings apart from the common ones into its SPECs.
void spell_out_settings(MergeInput& input, const RunSettings& common) {
  Context& context = input.results.context;
  for (const std::string& difference : setting_differences(common, context.settings)) {
    // Accuracies are meant to stand side by side, and every table keeps them apart.
    if (!difference.starts_with("accuracy:"))
      add_once(context.warnings, "merged from runs that differ in " + difference);
  }
  for (const std::string& method : std::vector(context.methods)) {
    const auto run = std::ranges::find(input.results.runs, method, &Record::method);
    const bool has_run = run != input.results.runs.end();
    const SpecPairs own =
        spec_settings(context.settings, common, has_run ? scope_of(*run) : SettingScope::methods);
    for (const auto& [key, value] : own) {
      if (!has_run || !run->parameters.contains(key)) continue;
      throw InputError(
          fmt::format("{} ran with --{} {}, which the SPEC {} cannot show: it has such a parameter",
                      input.label, key, value, method));
    }
    rename_method(input.results, method, with_pairs(method, own));
  }
}

/// For what no SPEC can tell apart, as two versions of a peer.
void warn_of_shared_names(const std::vector<MergeInput>& inputs, std::vector<std::string>& warnings) {
  std::map<std::string, Definition> earlier;
  for (const MergeInput& input : inputs) {
    auto own = definitions_in(input.results);
    for (const std::string& sentence : redefinitions(earlier, own)) add_once(warnings, sentence);
    earlier.merge(own);
  }
}

/// Gives each definition of a name that has several a SPEC of its own.
void tell_definitions_apart(std::vector<MergeInput>& inputs) {
  std::vector<std::map<std::string, Definition>> definitions;
  for (const MergeInput& input : inputs) definitions.push_back(definitions_in(input.results));
  for (std::size_t file = 0; file < inputs.size(); ++file) {
    for (const auto& [method, own] : definitions[file]) {
      std::string spec = method;
      for (const auto& others : definitions) {
        if (!others.contains(method)) continue;
        for (const DefinitionChange& change : definition_changes(own, others.at(method))) {
          spec = with_pairs(spec, {{change.key, change.first}});
        }
      }
      if (spec == method) continue;
      rename_method(inputs[file].results, method, spec);
      inputs[file].results.context.warnings.push_back(
          fmt::format("{} stands for more than one definition; that of {} is called {} here", method,
                      inputs[file].label, spec));
    }
  }
}

/// A shard plans the whole experiment, so parts with other permutations may claim the same runs. Those that
/// were made decide, and else the first part. A part is split where its instances keep different methods.
std::vector<Part> without_rival_claims(const std::vector<Part>& parts,
                                       const std::vector<MergeInput>& inputs) {
  std::map<std::pair<std::string, std::string>, int> permutations;
  for (const MergeInput& input : inputs) {
    for (const Record& run : input.results.runs)
      permutations.emplace(std::pair(instance_id(run), run.method), run.settings.permutations);
  }
  std::vector<Part> pieces;
  for (const Part& part : parts) {
    const auto first_piece = std::ssize(pieces);
    for (const std::string& instance : part.instances) {
      std::vector<std::string> methods;
      for (const std::string& method : part.methods) {
        const int own = part.settings.permutations;
        if (permutations.emplace(std::pair(instance, method), own).first->second == own)
          methods.push_back(method);
      }
      if (methods.empty()) continue;
      auto piece = std::ranges::find(pieces.begin() + first_piece, pieces.end(), methods, &Part::methods);
      if (piece == pieces.end())
        piece = pieces.insert(piece, {part.name, {}, methods, part.settings, part.jobs});
      piece->instances.push_back(instance);
    }
  }
  return pieces;
}

/// None unless a file has some, or the files differ in their permutations. Each file without parts then keeps
/// the runs that it planned, as a part without a name.
std::vector<Part> merged_parts(const std::vector<MergeInput>& inputs) {
  std::vector<Part> parts;
  const int permutations = inputs.front().results.context.settings.permutations;
  if (std::ranges::all_of(inputs, [&](const MergeInput& input) {
        const Context& context = input.results.context;
        return context.parts.empty() && context.settings.permutations == permutations;
      })) {
    return parts;
  }
  for (const MergeInput& input : inputs) {
    for (const Part& part : parts_of(input.results.context)) {
      if (std::ranges::find(parts, part) == parts.end()) parts.push_back(part);
    }
  }
  return without_rival_claims(parts, inputs);
}

std::vector<InstanceEntry> merged_instances(const std::vector<MergeInput>& inputs) {
  std::vector<InstanceEntry> instances;
  std::map<std::string, std::string> checksums;
  for (const MergeInput& input : inputs) {
    for (const InstanceEntry& entry : input.results.context.instances) {
      const auto [known, is_new] = checksums.emplace(instance_id(entry), entry.sha256);
      if (is_new) instances.push_back(entry);
      if (known->second != entry.sha256) {
        throw InputError(fmt::format("{} has another instance called {} than the files before it",
                                     input.label, instance_id(entry)));
      }
    }
  }
  return instances;
}

/// All shuffles of a run come from one file, or plain and shuffled runs would share a median.
void add_runs(std::vector<MergeInput>& inputs, Duplicates duplicates, Results& merged) {
  std::map<std::pair<std::string, std::string>, const MergeInput*> sources;
  for (MergeInput& input : inputs) {
    for (Record& record : input.results.runs) {
      const MergeInput& source =
          *sources.emplace(std::pair(instance_id(record), record.method), &input).first->second;
      if (&source == &input) {
        merged.runs.push_back(std::move(record));
      } else if (duplicates == Duplicates::refuse) {
        throw InputError(fmt::format("duplicate run: {} on {} is in both {} and {}", record.method,
                                     instance_id(record), source.label, input.label));
      } else {
        add_once(merged.context.warnings,
                 fmt::format("where {0} and {1} both have a run of {2}, that of {0} is shown", source.label,
                             input.label, record.method));
      }
    }
  }
}

/// Naming every one keeps `compare` from taking a mixture for one machine.
std::string all_values(const std::vector<MergeInput>& inputs, std::string Context::*fact) {
  std::vector<std::string> values;
  for (const MergeInput& input : inputs) add_once(values, input.results.context.*fact);
  return fmt::format("{}", fmt::join(values, " + "));
}

Results join(std::vector<MergeInput> inputs, Duplicates duplicates) {
  if (inputs.empty()) throw InputError("there is nothing to merge");
  const RunSettings common = common_settings(inputs);
  for (MergeInput& input : inputs) spell_out_settings(input, common);
  tell_definitions_apart(inputs);

  const Context& first = inputs.front().results.context;
  Results merged{first, {}};
  Context& context = merged.context;
  context.methods.clear();
  for (const MergeInput& input : inputs) {
    const Context& own = input.results.context;
    for (const std::string& method : own.methods) add_once(context.methods, method);
    context.summaries.insert(own.summaries.begin(), own.summaries.end());
    for (const std::string& warning : own.warnings) add_once(context.warnings, warning);
    for (const std::string& difference : environment_differences(first, own)) {
      add_once(context.warnings, "merged from runs that differ in " + difference);
    }
    context.date = std::min(context.date, own.date);
    if (own.command != first.command || own.methods != first.methods) context.command = kRepeatingCommand;
  }
  warn_of_shared_names(inputs, context.warnings);
  context.settings = common;
  for (const auto fact : {&Context::processor, &Context::arithmetic, &Context::program})
    context.*fact = all_values(inputs, fact);
  context.instances = merged_instances(inputs);
  context.parts = merged_parts(inputs);
  context.shard.clear();
  add_runs(inputs, duplicates, merged);
  context.complete = merged.runs.size() >= planned_runs(context).size();
  sort_runs(merged);
  return merged;
}

}  // namespace

Results merge_results(const std::vector<MergeInput>& inputs) {
  return join(inputs, Duplicates::refuse);
}

Results combine_results(const std::vector<MergeInput>& inputs) {
  return inputs.size() == 1 ? inputs.front().results : join(inputs, Duplicates::keep_first);
}

}  // namespace ipmbench
