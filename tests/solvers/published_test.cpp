#include <cmath>

#include "ipmbench/instances/suites.hpp"
#include "rig.hpp"
#include "support/environment.hpp"

namespace ipmbench {
namespace {

struct Totals {
  int solved = 0, iterations = 0, factorizations = 0;
};

std::vector<std::pair<Instance, Model>> load(const char* suite, int most_nonzeros = 1 << 30) {
  std::vector<std::pair<Instance, Model>> loaded;
  for (const Instance& instance : suite_instances(suite)) {
    Model model = load_instance(instance);
    if (model.matrix.nonzeros() <= most_nonzeros) loaded.emplace_back(instance, std::move(model));
  }
  return loaded;
}

// Every verified answer must also be the catalog's.
Totals run(const std::vector<std::pair<Instance, Model>>& suite, const char* spec) {
  Totals totals;
  for (const auto& [instance, model] : suite) {
    const Outcome outcome = solve(model, spec);
    totals.iterations += outcome.iterations;
    totals.factorizations += outcome.work.factorizations;
    if (!is_verified(outcome.status)) continue;
    ++totals.solved;
    EXPECT_EQ(to_string(outcome.status), instance.status) << spec << ' ' << instance.name;
    if (!instance.objective) continue;
    EXPECT_NEAR(outcome.objective, *instance.objective, 1e-6 * (1 + std::abs(*instance.objective)))
        << spec << ' ' << instance.name;
  }
  return totals;
}

TEST(Builtin, TheStudysMethodsAndAutoSolveAll) {
  const auto suite = load("builtin");
  for (const char* spec : {"auto", "pcx-r", "pcx-sn", "pcx-n2a", "potra", "long-step"}) {
    EXPECT_EQ(run(suite, spec).solved, suite.size()) << spec;
  }
}

TEST(Study, IterationTotalsAreNearThePublishedOnes) {
  SKIP_WITHOUT_PUBLISHED_DATA();
  const auto study = load("study");
  EXPECT_NEAR(run(study, "pcx-sn").iterations, 370, 0.15 * 370);
  EXPECT_NEAR(run(study, "pcx-n2a").iterations, 762, 0.15 * 762);
  EXPECT_NEAR(run(study, "pcx-n2b").iterations, 762, 0.15 * 762);
  EXPECT_NEAR(run(study, "pcx-r").iterations, 385, 95);
  EXPECT_LE(run(study, "recentring").factorizations, 250);
}

TEST(Study, EachMethodSolvesItsShare) {
  SKIP_WITHOUT_PUBLISHED_DATA();
  const auto study = load("study");
  for (const char* spec : {"auto", "pcx-r", "pcx-sn", "pcx-n2a", "pcx-n2b", "potra", "long-step", "mehrotra",
                           "mty", "gondzio", "arc", "postponed-linear", "recentring"}) {
    EXPECT_EQ(run(study, spec).solved, 14) << spec;
  }
  for (const char* spec :
       {"infeasible-long-step", "postponed-infeasible", "todd-target", "todd-homotopy", "affine-scaling"}) {
    EXPECT_GE(run(study, spec).solved, 12) << spec;
  }
  for (const char* spec : {"karmarkar", "conic", "primal-barrier", "gonzaga"})
    EXPECT_GE(run(study, spec).solved, 10) << spec;
}

TEST(Netlib, AutoSolvesAllButTheLargestAndShortStepTheSmallest) {
  SKIP_WITHOUT_PUBLISHED_DATA();
  auto netlib = load("netlib", 35000);
  EXPECT_EQ(run(netlib, "auto").solved, netlib.size());
  std::erase_if(netlib, [](const auto& loaded) { return loaded.second.matrix.nonzeros() > 400; });
  EXPECT_GE(netlib.size(), 3);
  EXPECT_EQ(run(netlib, "short-step").solved, netlib.size());
}

TEST(Infeasible, AutoProvesAllButOne) {
  SKIP_WITHOUT_PUBLISHED_DATA();
  EXPECT_GE(run(load("infeasible"), "auto").solved, 28);
}

}  // namespace
}  // namespace ipmbench
