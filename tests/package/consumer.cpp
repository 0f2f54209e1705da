#include <ipmbench/ipmbench.hpp>

#ifdef EIGEN_WORLD_VERSION
#error "A public header includes Eigen, whose layout depends on each consumer's flags."
#endif

#include <Eigen/Core>
#include <cstdio>

namespace {

/// Maximize 3 x + 2 y, where x + y <= 4, x + 3 y <= 9 and x <= 3.
bool solves_a_built_model() {
  ipmbench::ModelBuilder builder("plan", ipmbench::Sense::maximize);
  const int x = builder.add_column(3, 0, 3), y = builder.add_column(2);
  builder.add_row(-ipmbench::kInfinity, 4, {{x, 1}, {y, 1}});
  builder.add_row(-ipmbench::kInfinity, 9, {{x, 1}, {y, 3}});
  const ipmbench::Outcome outcome = ipmbench::solve(builder.build());
  return outcome.status == ipmbench::Status::optimal &&
         Eigen::Vector2d(outcome.solution.values.data()).isApprox(Eigen::Vector2d(3, 1), 1e-6);
}

/// The observer allocates and frees with this program's Eigen in the midst of the library's work.
bool watches_iterations() {
  Eigen::VectorXd mu;
  const auto observer = [&](const ipmbench::IterationSummary& summary) {
    mu.conservativeResize(mu.size() + 1);
    mu[mu.size() - 1] = summary.mu;
  };
  const ipmbench::Outcome outcome =
      ipmbench::solve(ipmbench::generate_model("multicommodity"), "mehrotra", {}, observer);
  return outcome.status == ipmbench::Status::optimal && mu.size() == outcome.iterations + 1 &&
         mu.minCoeff() < 1e-6 * mu[0];
}

bool runs_an_experiment() {
  ipmbench::Experiment experiment;
  experiment.instances = {"builtin/flow-s"};
  experiment.methods = {"pcx-r"};
  const ipmbench::Results results = ipmbench::run_experiment(experiment);
  return results.runs.size() == 1 && ipmbench::is_solved(results.runs[0]) &&
         ipmbench::render_tables(results, ipmbench::TableFormat::text).find("flow-s") != std::string::npos;
}

}  // namespace

int main() {
  const bool built = solves_a_built_model(), watched = watches_iterations(), ran = runs_an_experiment();
  std::printf("solve: %d, observer: %d, experiment: %d\n", built, watched, ran);
  return built && watched && ran ? 0 : 1;
}
