#include "ipmbench/results/sensitivity/sensitivity.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/bench/peers/peer.hpp"
#include "ipmbench/bench/runner/selection.hpp"
#include "ipmbench/plotting/figures/specification_figure.hpp"
#include "ipmbench/results/statistics/like_times.hpp"
#include "ipmbench/results/statistics/shuffles.hpp"
#include "ipmbench/results/tables/builders.hpp"
#include "ipmbench/schema/settings.hpp"
#include "ipmbench/schema/spec.hpp"
#include "ipmbench/solvers/registry.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

/// A key of the grid with its values.
struct GridAxis {
  std::string key;
  std::vector<std::string> values;
};

/// Stored results have their values already, so there a key stands alone.
std::vector<GridAxis> chosen_axes(const Arguments& arguments) {
  const bool stored = arguments.has("from");
  std::vector<GridAxis> axes;
  std::size_t cells = 1;
  for (const std::string& text : arguments.all("vary")) {
    const std::size_t equals = text.find('=');
    if (stored != (equals == std::string::npos))
      arguments.fail(stored ? "with --from, --vary takes a key without values"
                            : "--vary needs KEY=VALUE,VALUE...");
    GridAxis axis{flag_name(text.substr(0, equals)), {}};
    if (std::ranges::count(axes, axis.key, &GridAxis::key) > 0)
      arguments.fail("--vary has " + axis.key + " twice");
    if (!stored) {
      for (const std::string_view value : split_at(std::string_view(text).substr(equals + 1), ','))
        axis.values.emplace_back(value);
      cells *= axis.values.size();
    }
    if (cells > kMostSpecs)
      arguments.fail(fmt::format("the grid has more than the limit of {} combinations", kMostSpecs));
    axes.push_back(std::move(axis));
  }
  if (axes.empty() && !stored) arguments.fail("give a grid with --vary, or results with --from");
  return axes;
}

/// The settings and the method's parameters, but for those that the SPEC fixes.
std::vector<std::string> open_keys(const std::string& spec, const std::vector<Peer>& peers) {
  const auto peer = std::ranges::find(peers, spec_name(spec), &Peer::name);
  std::vector<std::string> keys = setting_names(SettingScope::methods);
  for (const Parameter& parameter :
       peer != peers.end() ? peer->parameters : parse_spec(spec).method.parameters)
    keys.push_back(flag_name(parameter.name));
  std::erase_if(keys, [fixed = choices_in(spec)](const std::string& key) { return fixed.contains(key); });
  return keys;
}

/// Each method in each cell; one that lacks a key runs once for all of that key's values.
std::vector<std::string> specs_on_grid(const SensitivityQuestion& question, const std::vector<GridAxis>& axes,
                                       const std::vector<Peer>& peers) {
  std::vector<std::string> all, known;
  for (const std::string& spec : {question.first, question.second}) {
    const std::vector<std::string> keys = open_keys(spec, peers);
    known.insert(known.end(), keys.begin(), keys.end());
    std::vector<std::string> specs{spec};
    for (const GridAxis& axis : axes) {
      if (std::ranges::count(keys, axis.key) == 0) continue;
      for (const std::string& shorter : std::exchange(specs, {})) {
        for (const std::string& value : axis.values)
          specs.push_back(fmt::format("{}:{}={}", shorter, axis.key, value));
      }
    }
    for (const std::string& cell : specs) {
      if (std::ranges::count(all, cell) == 0) all.push_back(cell);
    }
  }
  for (const GridAxis& axis : axes) {
    if (std::ranges::count(known, axis.key) > 0) continue;
    throw InputError(fmt::format(
        "neither {} nor {} has '{}' to vary; {}", question.first, question.second, axis.key,
        suggestion(axis.key, known, "`list methods` shows the parameters, and --help the settings")));
  }
  return all;
}

Experiment chosen_instances(const Arguments& arguments) {
  Experiment experiment;
  experiment.suites = arguments.list("suite");
  experiment.instances = arguments.list("instances");
  const std::vector<std::string>& operands = arguments.operands(2);
  for (auto name = operands.begin() + 2; name != operands.end(); ++name)
    (names_suite_member(*name) ? experiment.instances : experiment.files).push_back(*name);
  return experiment;
}

Results run_grid(const Arguments& arguments, const SensitivityQuestion& question,
                 const std::vector<GridAxis>& axes) {
  Experiment experiment = chosen_instances(arguments);
  experiment.peers = arguments.all("peer");
  experiment.methods = specs_on_grid(question, axes, load_peers(experiment.peers));
  experiment.settings.timing = question.measure.is_time;
  apply_setting_options(arguments, experiment.settings);
  RunOptions options = base_run_options(arguments);
  options.out = arguments.text("out");
  options.jobs = arguments.integer("jobs", 1);
  return run_experiment(experiment, options);
}

/// Empty, which means all, unless some are named.
std::vector<std::string> chosen_ids(const Arguments& arguments) {
  const Experiment chosen = chosen_instances(arguments);
  std::vector<std::string> ids;
  if (chosen.suites.empty() && chosen.instances.empty() && chosen.files.empty()) return ids;
  for (const SelectedInstance& instance : select_instances(chosen))
    ids.push_back(instance_id(instance.entry));
  return ids;
}

void draw_specification_curve(const Sensitivity& sensitivity, OutputFolder folder) {
  const Figure figure = specification_figure(sensitivity);
  if (figure.commands.empty()) {
    tell_warnings({"no combination has a ratio, so there is no figure"});
    return folder.write();
  }
  add_figure(figure, "", folder);
  folder.write(
      [&](const std::filesystem::path& draft) { tell_warnings(draw_figures({figure}, draft, "gnuplot")); });
}

bool is_asked_about(const Record& run, const SensitivityQuestion& question) {
  return spec_name(run.method) == spec_name(question.first) ||
         spec_name(run.method) == spec_name(question.second);
}

/// Returns a note on what the two methods' times are of. Throws InputError if those are not alike.
std::string keep_like_times(Results& results, const SensitivityQuestion& question) {
  std::erase_if(results.runs, [&](const Record& run) {
    return !run.shared_linear_algebra && !is_asked_about(run, question);
  });
  const WholeProcesses processes = take_like_times(results);
  const std::set<std::string>& whole = question.measure == Measure::wall ? processes.wall : processes.cpu;
  if (whole.empty()) return "";
  for (const Record& run : results.runs) {
    if (is_asked_about(run, question) && !whole.contains(run.method))
      throw InputError(run.method + " was not timed as a whole process, as the peer was; run them together");
  }
  return fmt::format("The {}s are of whole processes.", question.measure.in_sentence);
}

std::string left_out_note(const Results& results, const SensitivityQuestion& question) {
  const auto run = std::ranges::find_if(results.runs, [&](const Record& each) {
    return is_asked_about(each, question) && lacks_a_checked_count(each, question.measure);
  });
  if (run == results.runs.end()) return "";
  if (counts_own_steps(*run, question.measure)) {
    return fmt::format(
        "first-order runs, such as those of {}, are left out; use --measure flops or cpu for them",
        run->method);
  }
  return fmt::format("runs whose {} the shared layer did not count are left out, such as those of {}",
                     question.measure.in_sentence, run->method);
}

int run_sensitivity(const Arguments& arguments) {
  for (const char* const option : {"out", "resume", "mix-builds", "jobs", "peer"})
    arguments.forbid_together("from", option);
  for (const SettingField& field : setting_fields()) arguments.forbid_together("from", field.flag());
  arguments.forbid_together("resume", "overwrite");
  const TableFormat format = parse_table_format(arguments.text("format", "text"));
  const std::vector<std::string>& operands = arguments.operands(2);
  const bool stored = arguments.has("from");
  Results results = stored ? open_results(arguments.text("from")) : Results{};
  SensitivityQuestion question{operands[0], operands[1],
                               parse_measure(arguments.text("measure", "iterations"), results)};
  if (question.first == question.second) arguments.fail("the two methods are the same");
  const std::vector<GridAxis> axes = chosen_axes(arguments);
  for (const GridAxis& axis : axes) question.keys.push_back(axis.key);

  warn_of_idle_instances(arguments);
  if (stored) question.instances = chosen_ids(arguments);
  if (!stored) results = run_grid(arguments, question, axes);
  if (stored && std::ranges::count(question.keys, "permute") > 0)
    results = with_shuffles_as_methods(std::move(results));
  if (!stored && !results.context.complete) {
    tell(arguments.has("out") ? "Interrupted; --resume does the rest." : "Interrupted.");
    return kExitInterrupted;
  }
  const std::string times = question.measure.is_time ? keep_like_times(results, question) : "";
  count_absent_events_as_zero(results, question.measure);
  if (const std::string left_out = left_out_note(results, question); !left_out.empty())
    tell_warnings({left_out});
  const RunGrid grid(results);
  const Sensitivity sensitivity = measure_sensitivity(grid, question);
  Table table = sensitivity_table(sensitivity);
  for (const std::string& note : {shuffles_note(grid), accuracy_note(grid), times}) {
    if (!note.empty()) table.notes.push_back(note);
  }
  print(render({table}, format));
  if (arguments.has("figure"))
    draw_specification_curve(sensitivity, {arguments.text("figure"), "figure", arguments.has("overwrite")});
  return kExitDone;
}

}  // namespace

Command sensitivity_command() {
  Command command{"sensitivity",
                  "SPEC SPEC [FILE or FOLDER...] [OPTIONS]",
                  "Give the ratio of two methods under each combination of some settings",
                  {"sensitivity pcx-sn pcx-r --vary start=shifted,centred --vary presolve=on,off",
                   "sensitivity gonzaga karmarkar --suite gonzaga --vary r=0.1,0.3,0.5 --figure curve",
                   "sensitivity pcx-sn pcx-r --from replication --suite study --vary start --vary scaling"},
                  {{"vary", "KEY=VALUE,...",
                    "a setting or parameter, and its values; with --from, the key alone [all]", true},
                   {"from", "RESULTS.json", "take the runs from these results, and solve nothing"},
                   {"suite", "NAME,...", "see `list suites` [study; with --from, all that were run]", true},
                   {"instances", "NAME,...", "members of suites, as NAME or SET/NAME", true},
                   {"measure", "NAME", measure_keys() + " or, with --from, an event [iterations]"},
                   {"format", "NAME", "text, markdown, latex or csv [text]"},
                   {"figure", "FOLDER", "draw the specification curve there, as sensitivity.svg and .pdf"},
                   {"out", "RESULTS.json", "keep the runs"},
                   {"resume", "", "do only the runs that --out lacks"},
                   {"overwrite", "", "replace --out, and files in --figure that you wrote or edited"},
                   mix_builds_option(),
                   {"jobs", "N", "runs side by side, which makes times noisier [1]"},
                   peer_option(),
                   data_option()},
                  run_sensitivity};
  add_setting_options(command.options, RunSettings{});
  std::erase_if(command.options, [](const Option& option) { return option.name == "timing"; });
  return command;
}

}  // namespace ipmbench
