#include "ipmbench/bench/commands/view_options.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/study/supplement.hpp"

namespace ipmbench {

std::string tables_as_asked(const Arguments& arguments, const Results& results) {
  const TableFormat format = parse_table_format(arguments.text("format", "text"));
  TableOptions options = view_options(arguments, results);
  // CSV has no note to say that methods were left out.
  if (format == TableFormat::csv && !arguments.has("top")) options.top.reset();
  options.further_tables = published_tables(arguments.has("published"));
  options.only = arguments.text("only");
  options.caption = arguments.text("caption");
  options.latex_label = arguments.text("latex-label");
  return render_tables(results, format, options);
}

namespace {

int run_table(const Arguments& arguments) {
  print(tables_as_asked(arguments, open_all_results(arguments)));
  return kExitDone;
}

}  // namespace

Command table_command() {
  Command command{"table",
                  "RESULTS.json... [OPTIONS]",
                  "Print the tables of results files or stored baselines",
                  {"table results.json --format latex", "table study --published",
                   "table ours.json theirs.json --only summary --methods pcx-r,mine --label mine=Ours",
                   "table sweep.json --split test --tuned --measure iterations"},
                  {{"format", "NAME", "text, markdown, latex or csv [text]"},
                   {"published", "", "set the study's published figures beside ours"},
                   {"only", "TABLE,...",
                    "just these, such as study, solves, work, violations, phases, sweep, ratios or summary"},
                   {"caption", "TEXT", "the title of a single table"},
                   {"latex-label", "KEY", "and its label [tab:TABLE]"}},
                  run_table};
  add_view_options(command.options);
  return command;
}

}  // namespace ipmbench
