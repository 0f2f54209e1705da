#include "ipmbench/results/results_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <set>

#include "ipmbench/results/file/json.hpp"
#include "ipmbench/results/file/json_output.hpp"
#include "ipmbench/results/file/run_settings.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/outputs.hpp"

namespace ipmbench {
namespace {

template <class Given, class Type>
concept MaybeConst = std::is_same_v<std::remove_const_t<Given>, Type>;

void for_each_field(auto visit, MaybeConst<Record> auto& r) {
  for_each_record_field(visit, r);
}

void for_each_field(auto visit, MaybeConst<Part> auto& r) {
  visit({"name"}, r.name);
  visit({"instances"}, r.instances);
  visit({"methods"}, r.methods);
  visit({"settings"}, r.settings);
  visit({"jobs"}, r.jobs);
}

void for_each_field(auto visit, MaybeConst<StepRegion> auto& r) {
  visit({"iteration"}, r.iteration);
  visit({"alpha", kFine}, r.alpha);
  visit({"sigma", kFine}, r.sigma);
  visit({"cells"}, r.cells);
}

void for_each_field(auto visit, MaybeConst<InstanceEntry> auto& r) {
  visit({"set"}, r.set);
  visit({"name"}, r.name);
  visit({"sha256"}, r.sha256);
  visit({"path"}, r.path);
}

void for_each_field(auto visit, MaybeConst<Context> auto& r) {
  visit({"version"}, r.version);
  visit({"commit"}, r.commit);
  visit({"program"}, r.program);
  visit({"compiler"}, r.compiler);
  visit({"flags"}, r.flags);
  visit({"processor"}, r.processor);
  visit({"arithmetic"}, r.arithmetic);
  visit({"libraries"}, r.libraries);
  visit({"date"}, r.date);
  visit({"command"}, r.command);
  visit({"settings"}, r.settings);
  visit({"jobs"}, r.jobs);
  visit({"shard"}, r.shard);
  visit({"complete"}, r.complete);
  visit({"warnings"}, r.warnings);
  visit({"methods"}, r.methods);
  visit({"summaries"}, r.summaries);
  visit({"instances"}, r.instances);
  visit({"parts"}, r.parts);
}

/// Turns values into JSON.
struct Writer {
  Digits digits = kExact;

  Json operator()(const std::string& text) const { return text.empty() ? Json() : Json(text); }
  Json operator()(bool value) const { return value; }
  Json operator()(int value) const { return value; }
  Json operator()(std::int64_t value) const { return value; }
  Json operator()(double value) const { return json_number(value, digits); }
  Json operator()(Status status) const { return to_string(status); }

  Json operator()(const RunSettings& settings) const {
    Json object;
    for (const SettingField& field : setting_fields())
      object[field.key] = std::visit(Writer{}, field.access.value(settings));
    return object;
  }
  /// An array, as the keys would take most of a trace's space.
  Json operator()(const TracePoint& point) const {
    Json row;
    for_each_trace_field([&](Field field, const auto& value) { row.push_back(Writer{field.digits}(value)); },
                         point);
    return row;
  }
  template <class T>
  Json operator()(const std::optional<T>& value) const {
    return value ? (*this)(*value) : Json();
  }
  template <class T>
  Json operator()(const std::vector<T>& values) const {
    Json array = Json::array();
    for (const T& value : values) array.push_back((*this)(value));
    return array;
  }
  template <class T>
  Json operator()(const std::map<std::string, T>& values) const {
    Json object = Json::object();
    for (const auto& entry : values) object[entry.first] = (*this)(entry.second);
    return object;
  }
  template <class T>
  Json operator()(const T& whole) const {
    Json object;
    for_each_field([&](Field field, const auto& value) { object[field.key] = Writer{field.digits}(value); },
                   whole);
    if constexpr (std::is_same_v<T, InstanceEntry>) {
      if (as_valid_utf8(whole.path) != whole.path)
        object["path_bytes"] = std::vector<unsigned char>(whole.path.begin(), whole.path.end());
    }
    if constexpr (std::is_same_v<T, Record>) {
      if (!whole.trace.empty()) object["trace"] = (*this)(whole.trace);
      if (whole.step_region) object["step_region"] = (*this)(whole.step_region);
    }
    return object;
  }
};

/// Fills values from JSON. An absent key keeps its default and an unknown one is skipped, so that fields can
/// be added within a format.
struct Reader {
  static void read(const JsonValue& json, std::string& text) { text = json.is_null() ? "" : json.text(); }
  static void read(const JsonValue& json, bool& value) { value = json.boolean(); }
  static void read(const JsonValue& json, int& value) {
    value = static_cast<int>(json.count(std::numeric_limits<int>::max()));
  }
  static void read(const JsonValue& json, std::int64_t& value) { value = json.count(std::int64_t{1} << 53); }
  static void read(const JsonValue& json, double& value) {
    value = json.is_null() ? kUnknown : json.number();
  }
  static void read(const JsonValue& json, RunSettings& settings) { read_settings(json, settings); }

  static void read(const JsonValue& json, Status& status) {
    const std::string name = json.text();
    try {
      status = parse_name<Status>(name);
    } catch (const InputError& error) {
      json.fail(error.what());
    }
  }
  static void read(const JsonValue& json, TracePoint& point) {
    const std::vector<JsonValue> items = json.items();
    std::size_t next = 0;
    const auto read_next = [&](Field field, auto& value) {
      if (next < items.size()) return read(items[next++], value);
      if (next < kLeastTraceFields) json.fail(fmt::format("the row ends before its {}", field.key));
    };
    for_each_trace_field(read_next, point);
  }
  template <class T>
  static void read(const JsonValue& json, std::optional<T>& value) {
    if (!json.is_null()) read(json, value.emplace());
  }
  template <class T>
  static void read(const JsonValue& json, std::vector<T>& values) {
    for (const JsonValue& item : json.items()) read(item, values.emplace_back());
  }
  template <class T>
  static void read(const JsonValue& json, std::map<std::string, T>& values) {
    for (const auto& member : json.members()) read(member.second, values[member.first]);
  }
  template <class T>
  static void read(const JsonValue& json, T& whole) {
    const auto read_member = [&](Field field, auto& value) {
      if (const auto member = json.find(field.key)) read(*member, value);
    };
    for_each_field(read_member, whole);
    if constexpr (std::is_same_v<T, InstanceEntry>) {
      if (const auto bytes = json.find("path_bytes")) {
        whole.path.clear();
        for (const JsonValue& byte : bytes->items()) whole.path += static_cast<char>(byte.count(UCHAR_MAX));
      }
    }
  }
};

/// What a record of version 0.1.0 may leave unsaid, before the fields that it has are read over it. A
/// field that it lacks and that is not filled in here stays unknown, and differs from nothing.
Record implied_by_version(const JsonValue& json, const RunSettings& shared) {
  Record record;
  record.settings = shared;
  if (json.find("parameters")) return record;
  const SpecParts spec = stored_spec_parts(json.at("method").text());
  record.parameters = {spec.pairs.begin(), spec.pairs.end()};
  if (spec.name == "pcx-n2b") record.parameters.emplace("centre", "mean");  // Its default has changed since.
  return record;
}

/// Before there was such a setting, the accuracy was the default one under any tolerance.
void imply_accuracy(const JsonValue& context, Results& results) {
  const auto settings = context.find("settings");
  if (settings && settings->find("accuracy")) return;
  const auto would_loosen = [](const auto& each) { return is_loose(each.settings.tolerance); };
  if (!would_loosen(results.context) && std::ranges::none_of(results.runs, would_loosen)) return;
  results.context.settings.accuracy = kDefaultAccuracy;
  for (Part& part : results.context.parts) part.settings.accuracy = kDefaultAccuracy;
}

Record read_record(const JsonValue& json, const RunSettings& shared = {}) {
  for (const char* key : {"set", "instance", "method", "status"}) {
    if (json.at(key).text().empty()) json.at(key).fail("must not be empty");
  }
  Record record = implied_by_version(json, shared);
  Reader::read(json, record);
  if (!(record.accuracy > 0 && record.accuracy < 1)) json.at("accuracy").fail("must lie between 0 and 1");
  if (!json.find("accuracy")) record.settings.accuracy = record.accuracy;
  if (const auto trace = json.find("trace")) Reader::read(*trace, record.trace);
  if (const auto region = json.find("step_region")) Reader::read(*region, record.step_region);

  if (record.cpu_seconds < 0 || record.wall_seconds < 0 ||
      !std::ranges::all_of(record.cpu_samples, [](double sample) { return sample >= 0; })) {
    json.fail("a time must be a number that is not negative");
  }
  if (record.status == Status::optimal && json.at("objective").is_null()) {
    json.fail("an optimal run must have an objective");
  }
  return record;
}

void check_format(const JsonValue& document) {
  if (!document.is_object() || !document.find("format")) {
    throw InputError("not a results file: it has no 'format'");
  }
  const std::int64_t format = document.at("format").count(std::numeric_limits<int>::max());
  if (format < 1 || format > kResultsFormat) {
    throw InputError(fmt::format("the file has format {}, and this version of ipmbench reads formats 1 to {}",
                                 format, kResultsFormat));
  }
}

/// Lets the rest of the program rely on the context's lists, also in a file that was cut or joined by hand.
void list_in_context(const Record& record, Context& context, std::set<std::string>& listed_instances) {
  if (std::ranges::find(context.methods, record.method) == context.methods.end()) {
    context.methods.push_back(record.method);
  }
  if (listed_instances.insert(instance_id(record)).second) {
    context.instances.push_back({record.set, record.instance, record.instance_sha256, ""});
  }
}

}  // namespace

std::string format_record(const Record& record) {
  return json_line(Writer{}(record));
}

Record parse_record(std::string_view text) {
  return read_record(JsonValue::parse(text));
}

std::string format_results(const Results& results) {
  std::string text = fmt::format("{{\n\"format\":{},\n\"context\":{},\n\"runs\":[", kResultsFormat,
                                 json_document(Writer{}(results.context)));
  for (const Record& record : results.runs)
    text += (&record == results.runs.data() ? "\n" : ",\n") + format_record(record);
  text += results.runs.empty() ? "]\n}\n" : "\n]\n}\n";
  kResultsFile.enforce(text.size(), "the results");  // What is written must open again.
  return text;
}

Results parse_results(std::string_view text) {
  const JsonValue document = JsonValue::parse(text);
  check_format(document);
  Results results;
  Reader::read(document.at("context"), results.context);

  std::set<std::string> instances;
  for (const InstanceEntry& entry : results.context.instances) instances.insert(instance_id(entry));
  std::set<RunKey> seen;
  const std::vector<JsonValue> items = document.at("runs").items();
  results.runs.reserve(items.size());
  for (const JsonValue& item : items) {
    const Record& record = results.runs.emplace_back(read_record(item, results.context.settings));
    if (!seen.insert(run_key(record)).second) {
      item.fail(fmt::format("a second run of {} on {}", record.method, run_key(record).first));
    }
    list_in_context(record, results.context, instances);
  }
  imply_accuracy(document.at("context"), results);
  return results;
}

Results load_results(const std::filesystem::path& file) {
  return interpret_file(file, kResultsFile, parse_results);
}

void save_results(const Results& results, const std::filesystem::path& file) {
  const std::string text = format_results(results);
  std::optional<WriteLock> lock;
  if (file != "/dev/stdout" && (!exists(file) || is_regular_file(file))) lock.emplace(file);
  if (lock && lock->journal().size() > 0) {
    throw InputError(
        fmt::format("{0} has runs that {1} lacks; take them in with `run --like {1} --out {1} --resume`, "
                    "or remove it",
                    lock->journal().label(), file.string()));
  }
  write_file_atomically(file, text);
}

}  // namespace ipmbench
