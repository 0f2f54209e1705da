#include "ipmbench/plotting/report.hpp"

#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/console.hpp"

namespace ipmbench {
namespace {

int run(const Arguments& arguments) {
  const std::string folder = arguments.required("out");
  const ReportOptions options{.tables = statistics_options(arguments)};
  const WrittenReport report = write_report(open_results(arguments.operand()), folder, options);
  tell_warnings(report.messages);
  print(report.index.string() + "\n");
  return kExitDone;
}

}  // namespace

Command report_command() {
  Command command{"report",
                  "RESULTS.json --out FOLDER [OPTIONS]",
                  "Write index.html with its figures and tables, and print its path",
                  {"report results.json --out report"},
                  {{"out", "FOLDER", "made if need be"}},
                  run};
  add_statistics_options(command.options);
  return command;
}

}  // namespace ipmbench
