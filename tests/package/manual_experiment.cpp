#include <cstdio>
#include <ipmbench/ipmbench.hpp>

int main() {
  using namespace ipmbench;
  Experiment experiment;
  experiment.suites = {"builtin"};
  experiment.methods = {"mehrotra", "pcx-n2a:radius=0.75"};
  const Results results = run_experiment(experiment);
  save_results(results, "results.json");
  std::puts(render_tables(results, TableFormat::markdown).c_str());
  write_report(results, "report");
}
