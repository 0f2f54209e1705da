#include "ipmbench/bench/commands/view_options.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/study/supplement.hpp"

namespace ipmbench {

WrittenReport report_as_asked(const Arguments& arguments, const Results& results) {
  return write_report(results, arguments.required("out"),
                      {.tables = view_options(arguments, results),
                       .overwrite = arguments.has("overwrite"),
                       .supplement = study_supplement()});
}

namespace {

int run_report(const Arguments& arguments) {
  const WrittenReport report = report_as_asked(arguments, open_all_results(arguments));
  tell_warnings(report.messages);
  print(report.index.string() + "\n");
  return kExitDone;
}

}  // namespace

Command report_command() {
  Command command{"report",
                  "RESULTS.json... --out FOLDER [OPTIONS]",
                  "Write index.html with its figures and tables, and print its path",
                  {"report results.json --out report"},
                  {{"out", "FOLDER", "made if need be"},
                   {"overwrite", "", "replace files there that you wrote or edited"}},
                  run_report};
  add_view_options(command.options);
  return command;
}

}  // namespace ipmbench
