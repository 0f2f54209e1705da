#include "ipmbench/bench/runner/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "ipmbench/results/json.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

namespace fs = std::filesystem;

SelectedInstance selected(const Instance& instance) {
  return {{instance.set, instance.name, instance.sha256, ""}, instance, {}};
}

std::string id_of(const Instance& instance) {
  return instance_id(selected(instance).entry);
}

bool has_extension(const fs::path& file, std::initializer_list<std::string_view> extensions) {
  return std::ranges::find(extensions, to_upper_case(file.extension().string())) != extensions.end();
}

fs::path without_compression(const fs::path& file) {
  return is_named_as_compressed(file) ? file.stem() : file.filename();
}

bool is_named_as_model(const fs::path& file) {
  return has_extension(without_compression(file), {".MPS", ".LP"});
}

/// The text as it comes back from a results file, where it must be UTF-8.
std::string as_stored(const std::string& text) {
  return JsonValue::parse(json_string(text)).text();
}

SelectedInstance select_file(const fs::path& file) {
  const fs::path name =
      is_named_as_model(file) ? without_compression(file).stem() : without_compression(file);
  return {{"user", as_stored(name), "", as_stored(file)}, std::nullopt, file};
}

bool starts_with_suite(const std::string& name) {
  return std::ranges::any_of(suite_names(),
                             [&](const std::string& suite) { return name.starts_with(suite + "/"); });
}

/// `name` is NAME or SUITE/NAME.
SelectedInstance select_listed(const std::string& name) {
  const std::string suite = starts_with_suite(name) ? name.substr(0, name.find('/')) : "";
  std::vector<Instance> matches;
  std::vector<std::string> known;
  for (const Instance& instance : suite.empty() ? all_instances() : suite_instances(suite)) {
    known.push_back(suite.empty() ? instance.name : suite + "/" + instance.name);
    if (known.back() == name) matches.push_back(instance);
  }
  if (matches.empty()) {
    throw InputError(
        fmt::format("unknown instance '{}'; did you mean '{}'?", name, nearest_name(name, known)));
  }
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
  try {
    return sha256_of_file(file);
  } catch (const InputError&) {
    return "";  // Its runs become `error` records that give the reason.
  }
}

std::vector<SelectedInstance> select_files(const std::vector<std::string>& places) {
  std::vector<SelectedInstance> instances;
  std::set<fs::path> seen;
  std::map<std::string, int> uses_of_name;
  for (const std::string& place : places) {
    for (const fs::path& file : model_files_at(place)) {
      if (!seen.insert(fs::absolute(file).lexically_normal()).second) continue;
      instances.push_back(select_file(file));
      instances.back().entry.sha256 = sha256_if_readable(file);
      ++uses_of_name[instances.back().entry.name];
    }
  }
  for (SelectedInstance& instance : instances) {
    if (uses_of_name[instance.entry.name] > 1) instance.entry.name = instance.entry.path;
  }
  return instances;
}

}  // namespace

bool is_named_as_compressed(const fs::path& file) {
  return has_extension(file, {".GZ", ".BZ2", ".XZ"});
}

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
  return !fs::exists(name, left_to_the_reader) && starts_with_suite(name) && !is_named_as_model(name);
}

SelectedInstance select_file_or_listed(const std::string& name, const RunOptions& options) {
  if (!names_suite_member(name)) return select_file(name);
  SelectedInstance member = select_listed(name);
  fetch_selected(member, options);
  return member;
}

std::vector<SelectedInstance> select_instances(const Experiment& experiment) {
  const bool nothing_named =
      experiment.suites.empty() && experiment.instances.empty() && experiment.files.empty();
  std::vector<SelectedInstance> instances;
  std::set<std::string> seen;
  const auto add = [&](const SelectedInstance& instance) {
    if (seen.insert(instance_id(instance.entry)).second) instances.push_back(instance);
  };
  for (const std::string& suite : nothing_named ? std::vector<std::string>{"study"} : experiment.suites) {
    for (const Instance& instance : suite_instances(suite)) add(selected(instance));
  }
  for (const std::string& name : experiment.instances) add(select_listed(name));
  for (const SelectedInstance& instance : select_files(experiment.files)) {
    if (seen.contains(instance_id(instance.entry))) {
      throw InputError(fmt::format("two files would both be called '{}'; rename one", instance.entry.name));
    }
    add(instance);
  }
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
  std::vector<std::string>& names = experiment.instances;
  for (const InstanceEntry& entry : context.instances) {
    if (entry.path.empty()) {
      names.push_back(instance_id(entry));
    } else {
      experiment.files.push_back(entry.path);
    }
  }
  // Whole suites are named as such, which keeps the stored command short.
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
  return experiment;
}

}  // namespace ipmbench
