#include <algorithm>

#include "ipmbench/bench/commands/model_output.hpp"
#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/commands/view_options.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/bench/runner/load_model.hpp"
#include "ipmbench/instances/dual.hpp"
#include "ipmbench/results/exports/exports.hpp"
#include "ipmbench/results/tables/presentation.hpp"
#include "ipmbench/support/output_folder.hpp"
#include "ipmbench/support/outputs.hpp"

namespace ipmbench {
namespace {

void export_model(const Arguments& arguments, const std::string& format) {
  std::vector<Option> for_results;
  add_selection_options(for_results);
  for (const Option& option : for_results) {
    if (arguments.has(option.name)) arguments.fail("--" + option.name + " is for results, not for a model");
  }
  const SelectedInstance instance = select_file_or_listed(arguments.operand(), base_run_options(arguments));
  std::vector<std::string> warnings;
  const Model model = model_of(instance, warnings);
  tell_warnings(warnings);
  deliver_model(arguments.has("dual") ? explicit_dual(model) : model, format, arguments, instance.file);
}

void export_perprof(const Results& results, const std::filesystem::path& root, bool overwrites) {
  const auto files = to_perprof(results);
  OutputFolder folder(root, "export", overwrites);
  for (const auto& [name, text] : files) folder.add(name, text);
  folder.write();
  for (const auto& entry : files) print((root / entry.first).string() + "\n");
}

void export_results(const Arguments& arguments, const std::string& format) {
  if (arguments.has("dual")) arguments.fail("--dual is for a model, not for results");
  const std::string out = format == "perprof" ? arguments.required("out") : arguments.text("out");
  const Results results = open_all_results(arguments);
  TableOptions options = view_options(arguments, results);
  options.top.reset();
  const Presentation presentation(results, options);
  std::map<std::string, std::string> labels;
  for (const GridMethod& method : presentation.all().grid.methods)
    labels[method.spec] = method.is_labelled ? method.label : method.name;

  const Results& selected = presentation.results();
  const RunGrid& grid = presentation.all().grid;
  const bool untimed = !untimed_runs_notes(grid).empty();
  if (format == "perprof" && (untimed || !grid.has_like_times(Measure::cpu)))
    tell_warnings({times_note(grid)});
  if (format == "google-benchmark" && untimed)
    tell_warnings({"runs made with timing off have no samples, and are left out"});
  if (format == "google-benchmark" && std::ranges::any_of(grid.methods, &GridMethod::whole_process))
    tell_warnings(
        {"the samples of a peer are of whole processes and ours of solves, so compare each method only with "
         "itself"});
  if (format != "csv" && grid.accuracies().size() > 1)
    arguments.fail("that format cannot keep accuracies apart, so choose one with --accuracy");
  if (format == "perprof")
    return export_perprof(with_labels(presentation.with_like_times(), labels), out,
                          arguments.has("overwrite"));
  const std::vector<std::string>& inputs = arguments.operands(1);
  OutputFile(out, {inputs.begin(), inputs.end()})
      .write(format == "csv" ? to_tidy_csv(selected, labels)
                             : to_google_benchmark(with_labels(selected, labels)));
}

int run_export(const Arguments& arguments) {
  arguments.operands(1);
  if (arguments.has("format"))
    arguments.choice("format", {"mps", "lp", "csv", "google-benchmark", "perprof"});
  const std::string format = output_format(arguments);
  if (format.empty()) arguments.fail("export needs --format: mps, lp, csv, google-benchmark or perprof");
  if (arguments.has("overwrite") && format != "perprof")
    arguments.fail("--overwrite is for the folder of perprof");
  if (format == "mps" || format == "lp") {
    export_model(arguments, format);
  } else {
    export_results(arguments, format);
  }
  return kExitDone;
}

}  // namespace

Command export_command() {
  Command command{"export",
                  "MODEL | RESULTS.json... [--format NAME] [--out OUT] [OPTIONS]",
                  "Convert a model to MPS or LP, or results to another tool's format",
                  {"export results.json --format csv", "export model.mps.gz --out model.lp",
                   "export results.json --format google-benchmark --out benchmark.json",
                   "export results.json --format perprof --out profiles"},
                  {{"format", "NAME",
                    "a model: mps, lp; results: csv, google-benchmark, perprof [by the extension of --out]"},
                   {"out", "OUT", "a file, or for perprof a folder [standard output]"},
                   {"overwrite", "", "for perprof, replace files that you wrote or edited"},
                   {"dual", "", "write the dual of the model, which has the same optimal value"},
                   data_option()},
                  run_export};
  add_selection_options(command.options);
  return command;
}

}  // namespace ipmbench
