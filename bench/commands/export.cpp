#include "ipmbench/bench/commands/model_output.hpp"
#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/bench/runner/single_run.hpp"
#include "ipmbench/results/exports/exports.hpp"

namespace ipmbench {
namespace {

void export_model(const Arguments& arguments, const std::string& format) {
  const SelectedInstance instance = select_file_or_listed(arguments.operand(), base_run_options(arguments));
  std::vector<std::string> warnings;
  const Model model = model_of(instance, warnings);
  tell_warnings(warnings);
  deliver_model(model, format, arguments, instance.file);
}

void export_perprof(const Arguments& arguments) {
  const std::filesystem::path folder = arguments.required("out");
  const auto files = to_perprof(open_results(arguments.operand()));
  std::error_code reported_by_the_write;
  std::filesystem::create_directories(folder, reported_by_the_write);
  for (const auto& [name, text] : files) {
    deliver(text, folder / name);
    print((folder / name).string() + "\n");
  }
}

int run(const Arguments& arguments) {
  const std::string& input = arguments.operand();
  if (arguments.has("format"))
    arguments.choice("format", {"mps", "lp", "csv", "google-benchmark", "perprof"});
  const std::string format = output_format(arguments);
  if (format.empty()) arguments.fail("export needs --format: mps, lp, csv, google-benchmark or perprof");
  if (format == "mps" || format == "lp") {
    export_model(arguments, format);
  } else if (format == "perprof") {
    export_perprof(arguments);
  } else {
    const Results results = open_results(input);
    deliver(format == "csv" ? to_tidy_csv(results) : to_google_benchmark(results), arguments.text("out"),
            input);
  }
  return kExitDone;
}

}  // namespace

Command export_command() {
  return {"export",
          "FILE [--format NAME] [--out OUT]",
          "Convert a model to MPS or LP, or results to another tool's format",
          {"export results.json --format csv", "export model.mps.gz --out model.lp",
           "export results.json --format google-benchmark --out benchmark.json",
           "export results.json --format perprof --out profiles"},
          {{"format", "NAME",
            "a model: mps, lp; results: csv, google-benchmark, perprof [by the extension of --out]"},
           {"out", "OUT", "a file, or for perprof a folder [standard output]"},
           data_option()},
          run};
}

}  // namespace ipmbench
