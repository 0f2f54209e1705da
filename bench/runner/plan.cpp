#include "ipmbench/bench/runner/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

#include "ipmbench/bench/runner/environment.hpp"
#include "ipmbench/bench/runner/own_program.hpp"
#include "ipmbench/schema/settings.hpp"
#include "ipmbench/solvers/registry.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/outputs.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

constexpr int kMostJobs = 500;  // Each holds a file descriptor.

void validate_runs(const RunSettings& settings, int jobs) {
  validate(settings);
  if (!(settings.time_limit <= 1e9)) throw InputError("time-limit must be at most 1e9 seconds");
  if (settings.permute > std::numeric_limits<int>::max() - settings.permutations)
    throw InputError("the seed of permute is too large to be followed by that many permutations");
  if (settings.warm_start || settings.cancel || settings.region_iteration > 0)
    throw InputError("warm_start, cancel and region_iteration are for a single solve, not for an experiment");
  if (jobs < 1 || jobs > kMostJobs) throw InputError(fmt::format("jobs must be from 1 to {}", kMostJobs));
}

/// "m:radius=0.25,0.5" arrives as two SPECs, since a comma separates them.
void refuse_list_of_values(const std::string& before, const std::string& item) {
  const std::size_t last_equals = before.rfind('=');
  const bool is_pair = spec_name(item).find('=') != std::string_view::npos;
  if (before.empty() || (!is_pair && last_equals == std::string::npos)) return;
  const bool has_key = is_pair && before.find(":" + item.substr(0, item.find('=') + 1)) != std::string::npos;
  const std::string meant = !is_pair  ? before.substr(0, last_equals + 1) + item
                            : has_key ? fmt::format("{}:{}", spec_name(before), item)
                                      : before + ":" + item;
  try {
    parse_spec(meant);
  } catch (const InputError&) {
    return;
  }
  throw InputError(fmt::format("unknown method '{}'; a comma separates whole SPECs, so write {}{}", item,
                               is_pair && !has_key ? "" : before + ",", meant));
}

/// A name has one definition in a file, so what a part changes in the solve goes into its SPECs.
Competitor competitor_in_part(const std::string& spec, const RunSettings& own, const RunSettings& shared,
                              const std::vector<Peer>& known) {
  Competitor competitor = resolve_competitor(spec, own, known);
  SpecPairs pairs = spec_settings(own, shared, competitor.solver->scope());
  std::erase_if(pairs,
                [](const auto& pair) { return pair.first == "time-limit" || pair.first == "memory-limit"; });
  for (const auto& [key, value] : pairs) {
    if (!competitor.definition.parameters.contains(key)) continue;
    throw InputError(
        fmt::format("a part cannot set {} for {}, which has a parameter of that name", key, spec));
  }
  competitor.spec = with_pairs(spec, pairs);
  return competitor;
}

PlannedPart plan_competitors(const Experiment& part, const RunSettings& shared,
                             const std::vector<Peer>& known, int jobs) {
  if (part.methods.empty()) throw InputError("the experiment has no methods");
  PlannedPart planned{{}, {}, part.jobs > 0 ? part.jobs : jobs};
  validate_runs(part.settings, planned.jobs);
  std::vector<Competitor>& competitors = planned.competitors;
  const auto add = [&](const std::string& spec) {
    Competitor competitor = competitor_in_part(spec, part.settings, shared, known);
    validate_runs(competitor.settings, planned.jobs);
    if (std::ranges::count(competitors, competitor.spec, &Competitor::spec) == 0)
      competitors.push_back(std::move(competitor));
  };
  std::string before;
  for (const std::string& spec : part.methods) {
    try {
      if (spec_name(spec) != "all") {
        add(spec);
      } else {
        for (const MethodInfo& method : registered_methods())
          add(method.name + spec.substr(spec_name(spec).size()));
      }
    } catch (const InputError&) {
      refuse_list_of_values(before, spec);
      throw;
    }
    before = spec;
  }
  return planned;
}

void repeat_for_shuffles(std::vector<Competitor>& competitors, const RunSettings& settings) {
  const std::vector<Competitor> once = std::exchange(competitors, {});
  for (const int shuffle : shuffles_under(settings)) {
    for (const Competitor& competitor : once) competitors.push_back(on_shuffle(competitor, shuffle));
  }
}

std::vector<std::string> source_words_of(const Plan& plan) {
  std::vector<std::string> words;
  for (const PlannedPart& part : plan.parts) {
    for (const Competitor& competitor : part.competitors) {
      for (const std::string& word : competitor.source_words) {
        if (std::ranges::count(words, word) == 0) words.push_back(word);
      }
    }
  }
  return words;
}

/// Spelled out from the plan, so that it needs no experiment file and names no folder of this machine.
std::string command_for(const Experiment& experiment, const Plan& plan) {
  const Context& context = plan.context;
  std::vector<std::string> words = {"ipmbench", "run"};
  const auto add_list = [&](const char* flag, const std::vector<std::string>& items) {
    if (!items.empty()) words.insert(words.end(), {flag, fmt::format("{}", fmt::join(items, ","))});
  };
  for (const std::string& file : experiment.files)
    words.push_back(file.starts_with('-') ? "./" + file : file);
  add_list("--suite", experiment.suites);
  add_list("--instances", experiment.instances);
  if (words.size() == 2) add_list("--suite", {"study"});
  add_list("--without", experiment.without);
  if (!experiment.split.empty()) add_list("--split", {experiment.split});
  add_list("--methods", context.methods);
  for (const SettingField& field : setting_fields()) {
    const std::string value = field.get(context.settings);
    const bool has_own_default = field.key == "presolve" && has_study(experiment);
    if (value == field.get(RunSettings{}) && !has_own_default) continue;
    words.push_back("--" + field.flag());
    if (!field.placeholder.empty()) words.push_back(value);
  }
  if (context.jobs > 1) add_list("--jobs", {std::to_string(context.jobs)});

  // Flags have no parts, and would put a stored file that is named by itself into the set `user`.
  const auto would_change_set = [&](const InstanceEntry& entry) {
    return entry.set != kLooseFilesSet && std::ranges::count(experiment.files, entry.path) > 0;
  };
  if (!context.parts.empty() || std::ranges::any_of(context.instances, would_change_set)) {
    words.clear();
    for (const std::string_view word : split_at(kRepeatingCommand, ' ')) words.emplace_back(word);
  }
  for (const std::string& file : experiment.peers) add_list("--peer", {file});
  if (const std::vector<std::string> scripts = source_words_of(plan); !scripts.empty()) {
    words.insert(words.begin() + 1, scripts.begin(), scripts.end());
    words.insert(words.begin(), {"python", "-m"});
  }
  return shell_line(words);
}

/// The instances of all parts, each once, the known ones first and in their stored order, which keeps an
/// instance in its shard when others are added. Fills in the ids of each part.
std::vector<SelectedInstance> gather_instances(const Experiment& whole, std::vector<Experiment> parts,
                                               std::vector<Part>& described) {
  std::vector<InstanceEntry> known = whole.known_files;
  std::map<std::string, std::size_t> ranks;
  for (const InstanceEntry& entry : known) ranks.emplace(instance_id(entry), ranks.size());
  std::map<std::size_t, SelectedInstance> ranked;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    parts[k].known_files = known;
    for (SelectedInstance& instance : select_instances(parts[k])) {
      const std::string& id = described[k].instances.emplace_back(instance_id(instance.entry));
      const auto [rank, is_new] = ranks.emplace(id, ranks.size());
      if (is_new) known.push_back(instance.entry);
      const auto other = ranked.find(rank->second);
      if (other != ranked.end() && other->second.entry.sha256 != instance.entry.sha256) {
        throw InputError(fmt::format("two files would both be called '{}'; rename one", id));
      }
      ranked.emplace(rank->second, std::move(instance));
    }
  }
  std::vector<SelectedInstance> instances;
  for (auto& entry : ranked) instances.push_back(std::move(entry.second));
  return instances;
}

/// A run that two parts have belongs to the first, which must then have all the shuffles that the second
/// wants.
void refuse_mixed_permutations(const std::vector<Part>& parts) {
  std::map<std::pair<std::string, std::string>, const Part*> owners;
  for (const Part& part : parts) {
    for (const std::string& instance : part.instances) {
      for (const std::string& method : part.methods) {
        const Part& owner = *owners.emplace(std::pair(instance, method), &part).first->second;
        if (owner.settings.permutations == part.settings.permutations) continue;
        throw InputError(
            fmt::format("the parts '{}' and '{}' both run {} on {}, but with other permutations; write it as "
                        "{}:permute=0 in one of them",
                        owner.name, part.name, method, instance, method));
      }
    }
  }
}

void refuse_inputs_as_output(const Experiment& experiment, const std::vector<SelectedInstance>& instances,
                             const RunOptions& options) {
  if (!exists(options.out)) return;
  for (const std::string& file : experiment.peers) refuse_input(options.out, file);
  for (const SelectedInstance& instance : instances)
    refuse_input(options.out,
                 instance.listed ? instance_path(*instance.listed, data_source(options)) : instance.file);
}

/// A shard takes whole instances, so that the methods of an instance are timed on one machine.
void take_shard(std::vector<SelectedInstance> instances, Shard shard, const std::vector<Part>& parts,
                Plan& plan) {
  std::map<std::string, std::size_t> places;
  for (SelectedInstance& instance : instances) {
    plan.context.instances.push_back(instance.entry);
    if (std::ssize(plan.context.instances) % shard.count != shard.index % shard.count) continue;
    places.emplace(instance_id(instance.entry), plan.instances.size());
    plan.instances.push_back(std::move(instance));
  }
  for (std::size_t k = 0; k < parts.size(); ++k) {
    for (const std::string& id : parts[k].instances) {
      if (places.contains(id)) plan.parts[k].instances.push_back(places.at(id));
    }
  }
}

}  // namespace

Plan make_plan(const Experiment& experiment, const RunOptions& options) {
  validate_runs(experiment.settings, options.jobs);
  const Shard shard = options.shard;
  if (shard.index < 1 || shard.index > shard.count) throw InputError("a shard is I/N with I from 1 to N");
  Plan plan{describe_environment(), {}};
  Context& context = plan.context;
  context.settings = experiment.settings;
  context.jobs = options.jobs;
  context.program = checksum_of_build(options.program.empty() ? kThisProgram : options.program);
  if (shard.count > 1) context.shard = fmt::format("{}/{}", shard.index, shard.count);

  const std::vector<Peer> known = load_peers(experiment.peers);
  const std::vector<Experiment> parts = experiment.parts.empty() ? std::vector{experiment} : experiment.parts;
  std::vector<Part> described;
  double runs_an_instance = 0;
  for (const Experiment& part : parts)
    runs_an_instance += static_cast<double>(part.methods.size()) * std::max(part.settings.permutations, 1);
  limit_runs(runs_an_instance);
  for (const Experiment& part : parts) {
    plan.parts.push_back(plan_competitors(part, experiment.settings, known, options.jobs));
    described.push_back({part.name, {}, {}, part.settings, part.jobs});
    for (const Competitor& competitor : plan.parts.back().competitors) {
      described.back().methods.push_back(competitor.spec);
      context.summaries.emplace(spec_name(competitor.spec), competitor.summary);
      if (std::ranges::count(context.methods, competitor.spec) == 0)
        context.methods.push_back(competitor.spec);
    }
    repeat_for_shuffles(plan.parts.back().competitors, part.settings);
  }
  std::vector<SelectedInstance> instances = gather_instances(experiment, parts, described);
  limit_runs(described);
  refuse_mixed_permutations(described);
  refuse_inputs_as_output(experiment, instances, options);
  take_shard(std::move(instances), shard, described, plan);
  if (!experiment.parts.empty()) context.parts = std::move(described);
  context.command = command_for(experiment, plan);
  return plan;
}

std::map<std::string, Definition> definitions_in(const Plan& plan) {
  std::map<std::string, Definition> definitions;
  for (const PlannedPart& part : plan.parts) {
    for (const Competitor& competitor : part.competitors)
      definitions.emplace(competitor.spec, competitor.definition);
  }
  return definitions;
}

std::int64_t most_threads(const Plan& plan) {
  std::int64_t most = 1;
  for (const PlannedPart& part : plan.parts) {
    for (const Competitor& competitor : part.competitors) {
      most = std::max(most, std::int64_t{part.jobs} * competitor.settings.threads);
    }
  }
  return most;
}

}  // namespace ipmbench
