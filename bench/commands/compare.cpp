#include "ipmbench/results/compare/compare.hpp"

#include <fmt/format.h>

#include <array>

#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/console.hpp"

namespace ipmbench {
namespace {

struct Tolerance {
  const char *flag, *description;
  double CompareOptions::*member;
};

constexpr std::array<Tolerance, 7> kTolerances = {{
    {"count-tolerance", "the fraction by which a run's counts may rise", &CompareOptions::count_tolerance},
    {"total-tolerance", "likewise a method's totals", &CompareOptions::total_tolerance},
    {"count-slack", "iterations allowed on top of either", &CompareOptions::count_slack},
    {"time-tolerance", "likewise a method's time, on one machine", &CompareOptions::time_tolerance},
    {"cross-tolerance", "likewise across machines, relative to the reference",
     &CompareOptions::cross_tolerance},
    {"drift-tolerance", "likewise all methods' times together, relative to the yardstick",
     &CompareOptions::drift_tolerance},
    {"largest-tolerance", "likewise a method's total time, relative to its median instance",
     &CompareOptions::largest_tolerance},
}};

int run_compare(const Arguments& arguments) {
  const std::vector<std::string>& files = arguments.operands(2, 2);
  const bool markdown = arguments.choice("format", {"text", "markdown"}) == "markdown";
  CompareOptions options{.reference = arguments.text("reference"),
                         .counts_only = arguments.has("counts-only"),
                         .exact = arguments.has("exact"),
                         .promised_only = arguments.has("promised-only")};
  if (options.promised_only && !options.exact) arguments.fail("--promised-only needs --exact");
  arguments.forbid_together("exact", "reference");
  for (const Tolerance& tolerance : kTolerances) {
    arguments.forbid_together("exact", tolerance.flag);
    options.*tolerance.member = arguments.number(tolerance.flag, options.*tolerance.member);
  }
  const Results baseline = open_results(files[0]);
  const BaselineComparison comparison = compare_results(baseline, open_results(files[1]), options);
  print(markdown ? comparison_markdown(comparison) : comparison_text(comparison));
  return comparison.passes() ? kExitDone : kExitFailed;
}

}  // namespace

Command compare_command() {
  Command command{
      "compare",
      "BASELINE.json RESULTS.json [OPTIONS]",
      "List regressions and improvements; exit 1 on a regression, or if nothing was compared",
      {"compare study results.json", "compare study results.json --exact",
       "compare before.json after.json --counts-only --format markdown"},
      {{"format", "NAME", "text or markdown [text]"},
       {"exact", "", "any difference in a status, count, objective or fingerprint is a regression"},
       {"promised-only", "", "with --exact, leave out the runs that are not promised to repeat"},
       {"counts-only", "", "do not judge times"},
       {"reference", "SPEC", "judge times relative to it [the median method; across machines the first]"}},
      run_compare};
  for (const Tolerance& tolerance : kTolerances) {
    command.options.push_back(
        {tolerance.flag, "X",
         fmt::format("{} [{}]", tolerance.description, CompareOptions{}.*tolerance.member)});
  }
  return command;
}

}  // namespace ipmbench
