#include "bench/program.hpp"
#include "ipmbench/bench/peers/peer.hpp"
#include "ipmbench/instances/generate.hpp"
#include "ipmbench/instances/model_builder.hpp"
#include "ipmbench/instances/read_model.hpp"

namespace ipmbench {
namespace {

/// A maximization with a constant, a free row, a range, every kind of bound, and names no reader would take.
Model awkward_model() {
  ModelBuilder builder("awkward", Sense::maximize);
  const int x = builder.add_column(3, 0, kInfinity, "x y"),
            y = builder.add_column(2, -kInfinity, kInfinity, "x y");
  const int z = builder.add_column(-1, -5, -2, "$"), w = builder.add_column(1, -kInfinity, 4, "é");
  builder.add_row(-kInfinity, kInfinity, {{x, 1}, {z, 1}});
  builder.add_row(-kInfinity, 4, {{x, 1}, {y, 1}});
  builder.add_row(-3, 2, {{x, 1}, {y, -1}});
  builder.add_row(-20, kInfinity, {{z, 1}, {w, 1}});
  builder.set_constant(100);
  return builder.build();
}

struct PeerRun : Record {
  Solution solution;
};

PeerRun run_peer(const Peer& peer, const Model& model, const Settings& settings = {}) {
  PeerRun run;
  run.solution = solve_with_peer(peer, model, settings, run);
  return run;
}

class RealPeer : public ProgramTest, public ::testing::WithParamInterface<const char*> {
 protected:
  void SetUp() override {
    if (!is_installed(peer)) GTEST_SKIP() << peer.name << " is not installed";
  }
  const std::vector<Peer> all = peers();
  const Peer peer = *std::ranges::find(all, GetParam(), &Peer::name);
};

TEST_P(RealPeer, ItsAnswerIsCheckedOnTheUsersModel) {
  const PeerRun outcome = run_peer(peer, awkward_model());
  ASSERT_EQ(outcome.status, Status::optimal) << outcome.message;
  EXPECT_NEAR(outcome.objective, 120, 1e-4);
  EXPECT_THAT(outcome.solution.duals,
              ::testing::Pointwise(::testing::DoubleNear(1e-5), {0.0, 2.5, 0.5, 0.0}));
}

TEST_P(RealPeer, ItsAnswerToAShuffleComesBackInTheUsersOrder) {
  for (int seed = 1; seed <= 3; ++seed) {
    const PeerRun outcome = run_peer(peer, awkward_model(), {.permute = seed});
    ASSERT_EQ(outcome.status, Status::optimal) << outcome.message;
    EXPECT_THAT(outcome.solution.duals,
                ::testing::Pointwise(::testing::DoubleNear(1e-5), {0.0, 2.5, 0.5, 0.0}));
  }
}

TEST_P(RealPeer, IsNeverCreditedWithAWrongAnswer) {
  EXPECT_THAT(run_peer(peer, read_model(case_file("ipm_infeasible.mps"))).status,
              ::testing::AnyOf(Status::infeasible, Status::inaccurate, Status::numerical_failure));
  EXPECT_FALSE(is_verified(run_peer(peer, read_model(case_file("ipm_unbounded.mps"))).status));
}

TEST_P(RealPeer, IsHeldToOurIterationLimit) {
  const Model model = generate_model("staircase:periods=4");
  EXPECT_EQ(run_peer(peer, model, {.iteration_limit = 3}).status, Status::iteration_limit);
}

TEST_P(RealPeer, IsARowBesideOurMethods) {
  output_of({"run", "--instances", "builtin/staircase-s", "--methods", std::string("pcx-r,") + GetParam(),
             "--repetitions", "1", "--out", "r.json"});
  const Record run = results_in("r.json").runs.at(1);
  EXPECT_EQ(run.status, Status::optimal) << run.message;
  EXPECT_FALSE(disagrees_with_catalog(run));
  EXPECT_FALSE(run.shared_linear_algebra);
  EXPECT_GT(run.iterations, 3);
  EXPECT_FALSE(run.factorizations);
  EXPECT_THAT(output_of({"table", "r.json"}), HasSubstr("(peer)"));
}

INSTANTIATE_TEST_SUITE_P(Installed, RealPeer,
                         ::testing::Values("clp-barrier", "glpk-interior", "highs-ipm", "highs-ipx",
                                           "highs-hipo", "pcx"));

/// With a script called `highs` as the only program on PATH.
class ScriptedPeer : public ProgramTest {
 protected:
  Record run_with(const std::string& script, const std::string& time_limit = "60") {
    folder.write("models/m.lp", "Minimize\n x + 2 y\nSubject To\n x + y >= 1\nEnd\n");
    std::filesystem::permissions(folder.write("bin/highs", "#!/bin/sh\n" + script),
                                 std::filesystem::perms::owner_all);
    output_of(quick_run("highs-ipm", "r.json", {"--overwrite", "--time-limit", time_limit}));
    return results_in("r.json").runs.at(0);
  }

  static std::string claiming_optimal(const std::string& x) {
    return "echo 'IPM       iterations: 7'\nprintf 'Model status\\nOptimal\\n\\n# Primal solution "
           "values\\nFeasible\\n"
           "Objective 1\\n# Columns 2\\nC1 " +
           x +
           "\\nC2 0\\n# Rows 1\\nR1 1\\n\\n# Dual solution values\\nFeasible\\n"
           "# Columns 2\\nC1 0\\nC2 1\\n# Rows 1\\nR1 1\\n\\n# Basis\\nHiGHS v1\\nNone\\n' >solution\n";
  }

  void SetUp() override {
    prepare = [this] { setenv("PATH", (folder / "bin").c_str(), 1); };
  }
};

TEST_F(ScriptedPeer, OnlyTheCheckerGivesOptimal) {
  const Record right = run_with(claiming_optimal("1"));
  EXPECT_EQ(right.status, Status::optimal);
  EXPECT_EQ(right.iterations, 7);
  EXPECT_EQ(run_with(claiming_optimal("0.9")).status, Status::inaccurate);
  EXPECT_EQ(run_with(claiming_optimal("nan")).status, Status::inaccurate);
  EXPECT_EQ(run_with("printf 'Model status\\nInfeasible\\n' >solution").status, Status::inaccurate);
}

TEST_F(ScriptedPeer, AFailureOrAHangIsARecord) {
  EXPECT_THAT(run_with("echo no licence; exit 3").message, HasSubstr("code 3: no licence"));
  EXPECT_EQ(run_with("exec /bin/sleep 100", "0.01").status, Status::time_limit);
}

TEST_F(ScriptedPeer, ItsBlasGetsOneThread) {
  EXPECT_THAT(run_with("echo threads: $OPENBLAS_NUM_THREADS; exit 1").message, HasSubstr("threads: 1"));
}

TEST_F(ScriptedPeer, AProgramsNameSuggestsItsPeer) {
  expect_refusal({"run", "--methods", "clp", "--out", "r.json"}, "did you mean 'clp-barrier'");
  expect_refusal({"run", "--methods", "glpsol", "--out", "r.json"}, "did you mean 'glpk-interior'");
}

TEST_F(ScriptedPeer, AMissingProgramNamesItsPackage) {
  const std::string model = case_file("comments.mps");
  expect_refusal({"run", model, "--methods", "clp-barrier", "--out", "r.json"}, "coinor-clp");
  expect_refusal({"solve", model, "--method", "glpk-interior"}, "glpk-utils");
  expect_refusal({"run", model, "--methods", "pcx-r", "--slurm", "2", "--out", "r.json"}, "slurm-client");
}

}  // namespace
}  // namespace ipmbench
