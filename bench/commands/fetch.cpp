#include <fmt/format.h>

#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/bench/runner/selection.hpp"

namespace ipmbench {
namespace {

int run_fetch(const Arguments& arguments) {
  const std::vector<std::string>& suites = arguments.operands(1);
  for (const std::string& suite : suites)
    suite_summary(suite);  // Refuses a mistyped one before any download.
  const DataSource source = data_source(base_run_options(arguments));
  for (const std::string& suite : suites) {
    const std::vector<Instance> instances = suite_instances(suite);
    std::filesystem::path file;
    for (const Instance& instance : instances) file = fetch_instance(instance, source);
    print(fmt::format("{}: {} instances, {}\n", suite, instances.size(),
                      file.empty() ? "generated when needed" : "checked, in " + file.parent_path().string()));
  }
  return kExitDone;
}

}  // namespace

Command fetch_command() {
  return {"fetch",
          "SUITE... [OPTIONS]",
          "Download the missing instances of suites, and check them all",
          {"fetch netlib --data-dir ~/lp"},
          {data_option()},
          run_fetch};
}

}  // namespace ipmbench
