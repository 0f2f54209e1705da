#include "ipmbench/bench/runner/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "ipmbench/results/statistics/split.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"
#include "ipmbench/support/outputs.hpp"
#include "ipmbench/support/text.hpp"
#include "ipmbench/support/unicode.hpp"

namespace ipmbench {
namespace {

namespace fs = std::filesystem;

SelectedInstance selected(const Instance& instance) {
  return {{instance.set, instance.name, instance.sha256, ""}, instance, {}};
}

std::string id_of(const Instance& instance) {
  return instance_id(selected(instance).entry);
}

fs::path without_compression(const fs::path& file) {
  return is_named_as_compressed(file) ? file.stem() : file.filename();
}

SelectedInstance select_file(const fs::path& file, const std::string& set = kLooseFilesSet) {
  const fs::path name =
      is_named_as_model(file) ? without_compression(file).stem() : without_compression(file);
  return {{set, as_utf8(name), "", file}, std::nullopt, file};
}

/// Netlib spells its names in capitals.
bool equal_but_for_case(std::string_view first, std::string_view second) {
  return to_upper_case(first) == to_upper_case(second);
}

/// The SUITE of SUITE/NAME; empty for any other text.
std::string suite_before_slash(const std::string& name) {
  for (const std::string& suite : suite_names()) {
    if (equal_but_for_case(name.substr(0, suite.size() + 1), suite + "/")) return suite;
  }
  return "";
}

void refuse_path_as(const char* what, const std::string& name) {
  if (std::error_code ignored; !fs::exists(name, ignored) && !name.starts_with('.') && !name.starts_with('/'))
    return;
  throw InputError(
      fmt::format("unknown {0} '{1}'; a file or folder of yours needs no option: `run {1}`", what, name));
}

/// `name` is NAME or SUITE/NAME.
SelectedInstance select_listed(const std::string& name) {
  const std::string suite = suite_before_slash(name);
  std::vector<Instance> matches;
  std::vector<std::string> known;
  for (const Instance& instance : suite.empty() ? all_instances() : suite_instances(suite)) {
    known.push_back(suite.empty() ? instance.name : suite + "/" + instance.name);
    if (equal_but_for_case(known.back(), name)) matches.push_back(instance);
  }
  if (matches.empty()) {
    refuse_path_as("instance", name);
    throw InputError(fmt::format("unknown instance '{}'; {}", name,
                                 suggestion(name, known, "`list instances` shows the names")));
  }
  // These sets repeat names of the classic ones, which a bare name means.
  const auto is_later = [](const Instance& instance) {
    return instance.set == "meszaros" || instance.set == "large";
  };
  if (!std::ranges::all_of(matches, is_later)) std::erase_if(matches, is_later);
  if (matches.size() > 1) {
    throw InputError(
        fmt::format("'{}' is in two sets; say {} or {}", name, id_of(matches[0]), id_of(matches[1])));
  }
  return selected(matches.front());
}

std::vector<fs::path> model_files_at(const fs::path& place) {
  std::error_code error;
  const fs::file_status status = fs::status(place, error);
  if (error) throw InputError(fmt::format("cannot read {}: {}", place.string(), error.message()));
  if (fs::is_regular_file(status)) return {place};
  if (!fs::is_directory(status)) {
    throw InputError(place.string() + " is not a regular file, and `run` reads each model more than once");
  }
  std::vector<fs::path> files;
  for (fs::recursive_directory_iterator entry(place, error), end; !error && entry != end;
       entry.increment(error)) {
    std::error_code left_to_the_run;  // A broken link becomes an `error` record.
    const bool skipped = entry->is_directory(left_to_the_run) || entry->is_other(left_to_the_run);
    if (!skipped && is_named_as_model(entry->path())) files.push_back(entry->path());
  }
  if (error) throw InputError(fmt::format("cannot list {}: {}", place.string(), error.message()));
  if (files.empty()) throw InputError(place.string() + " holds no .mps or .lp file, plain or compressed");
  std::ranges::sort(files);
  return files;
}

std::string sha256_if_readable(const fs::path& file) {
  if (std::error_code absent; fs::is_regular_file(file, absent))
    kModelFile.enforce(fs::file_size(file), file.string());
  try {
    return sha256_of_file(file);
  } catch (const InputError&) {
    return "";  // Its runs become `error` records that give the reason.
  }
}

fs::path normal_path(const fs::path& place) {
  const fs::path path = fs::absolute(place).lexically_normal();
  return path.has_filename() ? path : path.parent_path();
}

/// The folder's name, numbered if a suite or another folder has it.
std::string set_of_folder(const fs::path& folder, const std::vector<fs::path>& files,
                          const std::map<fs::path, InstanceEntry>& known, std::set<std::string>& taken) {
  for (const fs::path& file : files) {
    const auto stored = known.find(normal_path(file));
    if (stored != known.end()) return stored->second.set;
  }
  const std::string name = as_utf8(normal_path(folder).filename());
  std::string set = name;
  for (int number = 2; set.empty() || !taken.insert(set).second; ++number)
    set = fmt::format("{}-{}", name, number);
  return set;
}

std::vector<SelectedInstance> select_files(const Experiment& experiment) {
  std::map<fs::path, InstanceEntry> known;
  std::map<std::string, int> uses_of_id;
  const std::vector<std::string> suites = suite_names();
  std::set<std::string> sets(suites.begin(), suites.end());
  sets.insert(kLooseFilesSet);
  for (const InstanceEntry& entry : experiment.known_files) {
    if (entry.path.empty()) continue;
    known.emplace(normal_path(entry.path), entry);
    sets.insert(entry.set);
  }
  std::vector<SelectedInstance> instances;
  std::vector<std::size_t> newly_named;
  std::set<fs::path> seen;
  for (const std::string& place : experiment.files) {
    const std::vector<fs::path> files = model_files_at(place);
    const std::string set =
        fs::is_directory(place) ? set_of_folder(place, files, known, sets) : kLooseFilesSet;
    for (const fs::path& file : files) {
      if (!seen.insert(normal_path(file)).second) continue;
      InstanceEntry& entry = instances.emplace_back(select_file(file, set)).entry;
      entry.sha256 = sha256_if_readable(file);
      if (const auto stored = known.find(normal_path(entry.path)); stored != known.end()) {
        entry.set = stored->second.set;
        entry.name = stored->second.name;
      } else {
        newly_named.push_back(instances.size() - 1);
      }
      ++uses_of_id[instance_id(entry)];
    }
  }
  for (const std::size_t k : newly_named) {
    InstanceEntry& entry = instances[k].entry;
    if (uses_of_id[instance_id(entry)] > 1) entry.name = as_utf8(entry.path);
  }
  return instances;
}

bool names_nothing(const Experiment& experiment) {
  return experiment.suites.empty() && experiment.instances.empty() && experiment.files.empty();
}

void leave_out(const Experiment& experiment, std::vector<SelectedInstance>& instances) {
  for (const std::string& name : experiment.without) {
    const auto is_meant = [&](const SelectedInstance& instance) {
      return equal_but_for_case(name, instance.entry.name) ||
             equal_but_for_case(name, instance_id(instance.entry));
    };
    if (std::erase_if(instances, is_meant) == 0) select_listed(name);  // Throws for a mistyped name.
  }
  if (!experiment.split.empty()) {
    const Split split = parse_split(experiment.split);
    std::erase_if(instances,
                  [&](const SelectedInstance& instance) { return !split.contains(instance.entry.name); });
  }
  if (instances.empty()) throw InputError("no instance is left by the split or by `without`");
}

/// Names the entries in the experiment, and whole suites as such, which keeps the stored command short.
void name_instances(const std::vector<InstanceEntry>& entries, Experiment& experiment) {
  std::vector<std::string>& names = experiment.instances;
  for (const InstanceEntry& entry : entries) {
    if (entry.path.empty()) {
      names.push_back(instance_id(entry));
    } else {
      experiment.files.push_back(entry.path);
    }
  }
  for (const std::string& suite : suite_names()) {
    if (names.empty()) break;
    const std::vector<Instance> members = suite_instances(suite);
    if (members.size() <= names.size() &&
        std::equal(members.begin(), members.end(), names.begin(),
                   [](const Instance& member, const std::string& name) { return id_of(member) == name; })) {
      experiment.suites.push_back(suite);
      names.erase(names.begin(), names.begin() + std::ssize(members));
    }
  }
}

}  // namespace

std::vector<Instance> all_instances() {
  std::vector<Instance> all;
  for (const std::string& suite : suite_names()) {
    for (const Instance& instance : suite_instances(suite)) {
      if (instance.set == suite) all.push_back(instance);
    }
  }
  return all;
}

bool names_suite_member(const std::string& name) {
  std::error_code left_to_the_reader;
  return !fs::exists(name, left_to_the_reader) && !suite_before_slash(name).empty() &&
         !is_named_as_model(name);
}

SelectedInstance select_file_or_listed(const std::string& name, const RunOptions& options) {
  if (!names_suite_member(name)) return select_file(name);
  SelectedInstance member = select_listed(name);
  fetch_selected(member, options);
  return member;
}

bool has_study(const Experiment& experiment) {
  return experiment.parts.empty() &&
         (names_nothing(experiment) || std::ranges::count(experiment.suites, "study") > 0);
}

std::vector<SelectedInstance> select_instances(const Experiment& experiment) {
  std::vector<SelectedInstance> instances;
  std::set<std::string> seen;
  const auto add = [&](const SelectedInstance& instance) {
    if (seen.insert(instance_id(instance.entry)).second) instances.push_back(instance);
  };
  for (const std::string& suite :
       names_nothing(experiment) ? std::vector<std::string>{"study"} : experiment.suites) {
    if (suite_before_slash(suite + "/") != suite) refuse_path_as("suite", suite);
    for (const Instance& instance : suite_instances(suite)) add(selected(instance));
  }
  for (const std::string& name : experiment.instances) add(select_listed(name));
  for (const SelectedInstance& instance : select_files(experiment)) {
    if (seen.contains(instance_id(instance.entry))) {
      throw InputError(fmt::format("two files would both be called '{}'; rename one", instance.entry.name));
    }
    add(instance);
  }
  leave_out(experiment, instances);
  return instances;
}

DataSource data_source(const RunOptions& options) {
  return {.directory = options.data_directory,
          .on_download = [tell = options.on_progress](const Instance& instance) {
            tell("downloading " + id_of(instance));
          }};
}

void fetch_selected(SelectedInstance& instance, const RunOptions& options) {
  if (instance.listed && instance.listed->generator.empty()) {
    instance.file = fetch_instance(*instance.listed, data_source(options));
  }
}

Experiment experiment_like(const Context& context) {
  if (context.instances.empty() || context.methods.empty()) {
    throw InputError("the results name no instances or no methods, so there is nothing to repeat");
  }
  Experiment experiment;
  experiment.methods = context.methods;
  experiment.settings = context.settings;
  experiment.known_files = context.instances;
  name_instances(context.instances, experiment);
  std::map<std::string, InstanceEntry> entries;
  for (const InstanceEntry& entry : context.instances) entries.emplace(instance_id(entry), entry);
  for (const Part& stored : context.parts) {
    Experiment& part = experiment.parts.emplace_back();
    part.name = stored.name;
    part.methods = stored.methods;
    part.settings = stored.settings;
    part.jobs = stored.jobs;
    std::vector<InstanceEntry> own;
    for (const std::string& id : stored.instances) {
      if (!entries.contains(id)) throw InputError("a part of the results has the unlisted instance " + id);
      own.push_back(entries.at(id));
    }
    name_instances(own, part);
  }
  return experiment;
}

}  // namespace ipmbench
