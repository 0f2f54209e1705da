#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/console.hpp"

namespace ipmbench {
namespace {

int run(const Arguments& arguments) {
  const TableFormat format = parse_table_format(arguments.text("format", "text"));
  TableOptions options = statistics_options(arguments);
  options.published = arguments.has("published");
  options.only = arguments.text("only");
  print(render_tables(open_results(arguments.operand()), format, options));
  return kExitDone;
}

}  // namespace

Command table_command() {
  Command command{
      "table",
      "RESULTS.json [OPTIONS]",
      "Print the tables of a results file or a stored baseline",
      {"table results.json --format latex", "table study --published", "table results.json --only summary"},
      {{"format", "NAME", "text, markdown, latex or csv [text]"},
       {"published", "", "set the study's published figures beside ours"},
       {"only", "TABLE", "just that table, such as study, solves, phases, ratios or summary"}},
      run};
  add_statistics_options(command.options);
  return command;
}

}  // namespace ipmbench
