#include "ipmbench/results/claims/findings.hpp"

#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/console.hpp"

namespace ipmbench {
namespace {

int run_findings(const Arguments& arguments) {
  print(findings_markdown(open_results(arguments.operand())));
  return kExitDone;
}

}  // namespace

Command findings_command() {
  return {"findings",
          "RESULTS.json",
          "Print a verdict on each of the papers' claims, as Markdown",
          {"findings results.json"},
          {},
          run_findings};
}

}  // namespace ipmbench
