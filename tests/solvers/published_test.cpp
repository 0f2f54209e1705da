#include <cmath>

#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/instances/suites.hpp"
#include "ipmbench/solvers/presolve/dual_model.hpp"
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
  SKIP_WITHOUT_SUITE("study");
  const auto study = load("study");
  EXPECT_NEAR(run(study, "pcx-sn:presolve=basic").iterations, 370, 0.1 * 370);
  EXPECT_NEAR(run(study, "pcx-n2a:presolve=basic").iterations, 762, 0.05 * 762);
  EXPECT_NEAR(run(study, "pcx-n2b:presolve=basic").iterations, 762, 0.05 * 762);
  EXPECT_NEAR(run(study, "pcx-r:presolve=basic").iterations, 417, 0.05 * 417);
  EXPECT_LE(run(study, "recentring").factorizations, 250);
}

class Share : public testing::TestWithParam<std::pair<std::string, int>> {};

TEST_P(Share, OfTheStudyIsSolved) {
  SKIP_WITHOUT_SUITE("study");
  EXPECT_GE(run(load("study"), GetParam().first.c_str()).solved, GetParam().second);
}

const Share::ParamType kShares[] = {{"auto", 14},
                                    {"pcx-r", 14},
                                    {"pcx-sn", 14},
                                    {"pcx-n2a", 14},
                                    {"pcx-n2b", 14},
                                    {"potra", 14},
                                    {"long-step", 14},
                                    {"mehrotra", 14},
                                    {"mty", 14},
                                    {"gondzio", 14},
                                    {"extended", 14},
                                    {"arc", 14},
                                    {"postponed-linear", 14},
                                    {"recentring", 14},
                                    {"infeasible-long-step", 12},
                                    {"postponed-infeasible", 12},
                                    {"postponed-potential", 12},
                                    {"renegar", 10},
                                    {"todd-target", 12},
                                    {"todd-homotopy", 12},
                                    {"affine-scaling", 12},
                                    {"karmarkar", 10},
                                    {"conic", 10},
                                    {"primal-barrier", 10},
                                    {"gonzaga", 10}};
INSTANTIATE_TEST_SUITE_P(, Share, testing::ValuesIn(kShares));

// Under this order rounding outgrows the first raise of the diagonal. Other orders take 20 iterations.
TEST(Netlib, ManyDependentRowsCostNoIterations) {
  SKIP_WITHOUT_SUITE("netlib");
  const std::vector<Instance> suite = suite_instances("netlib");
  const Model model = load_instance(*std::ranges::find(suite, "qap12", &Instance::name));
  EXPECT_EQ(solve(model, "pcx-r:presolve=basic:iteration-limit=25").status, Status::optimal);
}

TEST(Netlib, AutoSolvesAllButTheLargestAndShortStepTheSmallest) {
  SKIP_WITHOUT_SUITE("netlib");
  auto netlib = load("netlib", 35000);
  EXPECT_EQ(run(netlib, "auto").solved, netlib.size());
  std::erase_if(netlib, [](const auto& loaded) { return loaded.second.matrix.nonzeros() > 400; });
  EXPECT_GE(netlib.size(), 3);
  EXPECT_EQ(run(netlib, "short-step").solved, netlib.size());
}

// A gap of 1e-8 is reached 0.1% from the optimum, where rows are broken by 1e-8 under multipliers of 1e8.
TEST(Netlib, TheDualOfGreenbeaGetsNoFalseOptimum) {
  SKIP_WITHOUT_SUITE("netlib");
  const std::vector<Instance> netlib = suite_instances("netlib");
  const Instance& greenbea = *std::ranges::find(netlib, "greenbea", &Instance::name);
  const Model dual = dual_model(load_instance(greenbea));
  EXPECT_NEAR(solve(dual).objective / -*greenbea.objective, 1, 1e-6);
  const Outcome undualized = solve(dual, "gondzio:presolve=basic:formulation=embedding");
  EXPECT_TRUE(!is_verified(undualized.status) ||
              std::abs(undualized.objective / -*greenbea.objective - 1) < 1e-6);
}

TEST(Miplib, TheFirstAttemptIsRightWhereItIsHard) {
  const std::filesystem::path folder = published_data() / "miplib";
  if (published_data().empty() || !std::filesystem::exists(folder))
    GTEST_SKIP() << "IPMBENCH_DATA has no miplib";
  for (const auto& [name, spec, objective] : {std::tuple{"s1234", "pcx-r", 0.36192478579},
                                              {"momentum1", "pcx-r", 72793.345255},
                                              {"neos-5078479-escaut", "pcx-r", 7277.986951},
                                              {"leo2", "auto", 386421293.21},
                                              {"proteindesign122trx11p8", "auto", 1720.4611047},
                                              {"irish-electricity", "auto", 2546254.5633},
                                              {"acc-tight5", "auto", 0.0},
                                              {"satellites2-40", "auto", -30.0}}) {
    const Outcome outcome = solve(read_model(folder / (name + std::string(".mps.gz"))), spec);
    EXPECT_EQ(to_string(outcome.status), "optimal") << name;
    EXPECT_NEAR(outcome.objective, objective, 1e-6 * (1 + std::abs(objective))) << name;
    EXPECT_EQ(outcome.attempts, 1) << name;
    EXPECT_FALSE(outcome.note.starts_with("the data")) << name;
  }
}

TEST(Infeasible, AutoProvesAll) {
  SKIP_WITHOUT_SUITE("infeasible");
  EXPECT_EQ(run(load("infeasible"), "auto").solved, 29);
}

}  // namespace
}  // namespace ipmbench
