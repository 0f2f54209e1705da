#include "ipmbench/study/claims/findings.hpp"

#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/console.hpp"

namespace ipmbench {
namespace {

int run_findings(const Arguments& arguments) {
  const Results results = open_results(arguments.operand());
  print(findings_markdown(results, !arguments.has("brief")));
  return kExitDone;
}

}  // namespace

Command findings_command() {
  return {"findings",
          "RESULTS.json",
          "Print a verdict on each of the papers' claims, as Markdown",
          {"findings results.json"},
          {{"brief", "", "leave out the rules and the tables of checks"}},
          run_findings};
}

}  // namespace ipmbench
