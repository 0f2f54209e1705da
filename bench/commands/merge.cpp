#include "ipmbench/results/file/merge.hpp"

#include <fmt/format.h>

#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/support/outputs.hpp"

namespace ipmbench {
namespace {

int run_merge(const Arguments& arguments) {
  const std::string out = arguments.required("out");
  if (!arguments.has("overwrite")) refuse_existing(out, "add --overwrite to replace it");
  std::vector<MergeInput> inputs;
  for (const std::string& file : arguments.operands(1)) inputs.push_back({file, open_results(file)});
  const Results merged = merge_results(inputs);
  save_results(merged, out);
  tell_warnings(merged.context.warnings);
  const std::size_t planned = planned_runs(merged.context).size();
  if (!merged.context.complete) {
    tell_warnings({fmt::format("{0} of {1} runs are missing; `run --like {2} --out {2} --resume` does them",
                               planned - merged.runs.size(), planned, out)});
  }
  print(fmt::format("{} runs merged into {}\n", merged.runs.size(), out));
  return kExitDone;
}

}  // namespace

Command merge_command() {
  return {"merge",
          "RESULTS.json... --out MERGED.json [OPTIONS]",
          "Join shards or other results; SPECs then show the settings that differed",
          {"merge shard-1.json shard-2.json --out results.json"},
          {{"out", "MERGED.json", "where the results go"}, {"overwrite", "", "replace that file"}},
          run_merge};
}

}  // namespace ipmbench
