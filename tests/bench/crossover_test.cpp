#include "bench/program.hpp"
#include "ipmbench/bench/peers/peer.hpp"
#include "ipmbench/results/statistics/reading.hpp"
#include "support/clp.hpp"

namespace ipmbench {
namespace {

class CrossoverCommands : public ProgramTest {
 protected:
  void SetUp() override { SKIP_WITHOUT_CLP(); }
};

TEST_F(CrossoverCommands, ClpFindsTheWrittenBasisOptimal) {
  SKIP_WITHOUT_PROGRAM("clp");
  output_of({"generate", "staircase:periods=12", "--out", "plan.mps"});
  folder.write(
      "upper.lp",
      "Minimize\n - x - y - 3 z\nSubject To\n c: x + y + z <= 4\nBounds\n x <= 2\n y <= 2\n z <= 1\nEnd\n");
  for (const std::string& model : {(folder / "plan.mps").string(), (folder / "upper.lp").string(),
                                   case_file("bound_types.mps"), case_file("fixed_spaces.mps")}) {
    EXPECT_THAT(output_of({"solve", model, "--basis", "out.bas"}), HasSubstr("pivots to a vertex"));
    const ProgramResult clp = run_program(
        {"clp", model, "-presolve", "off", "-basisIn", (folder / "out.bas").string(), "-primalSimplex"});
    EXPECT_THAT(clp.output, ::testing::ContainsRegex("Optimal objective [^ ]+ - 0 iterations")) << model;
  }
}

TEST_F(CrossoverCommands, ABasisIsWrittenOnlyWhereThereIsOne) {
  const std::string model = case_file("comments.mps");
  expect_refusal({"solve", model, "--basis", "b", "--crossover", "off"}, "--basis needs a crossover");
  expect_refusal({"solve", model, "--basis", "b", "--method", "auto:crossover=off"},
                 "--basis needs a crossover");
  expect_refusal({"solve", model, "--basis", "b", "--solution", "./b"}, "name the same file");
  output_of({"solve", model, "--basis", "b"});
  const ProgramResult result = ipmbench({"solve", case_file("ipm_infeasible.mps"), "--basis", "b"});
  EXPECT_EQ(result.exit_code, 1);
  EXPECT_THAT(result.errors, HasSubstr("no optimal basis"));
  EXPECT_FALSE(exists("b"));
}

TEST_F(CrossoverCommands, PivotsAndTimeReachTheRecordsTablesAndFigures) {
  write_models(2);
  output_of(quick_run("auto,auto:crossover=on", "r.json"));
  for (const Record& run : results_in("r.json").runs) {
    EXPECT_EQ(run.crossover_iterations.has_value(), run.method != "auto");
    EXPECT_EQ(run.phase_seconds.contains("crossover"), run.method != "auto");
  }
  EXPECT_THAT(output_of({"table", "r.json", "--only", "counts", "--format", "csv"}),
              HasSubstr("Crossover pivots"));
  const auto phases_of = [&](const std::string& method) {
    return output_of({"table", "r.json", "--only", "phases", "--methods", method, "--format", "csv"});
  };
  EXPECT_THAT(phases_of("auto:crossover=on"), HasSubstr("postsolve,crossover,"));
  EXPECT_THAT(phases_of("auto"), HasSubstr("postsolve,other,"));
  output_of({"report", "r.json", "--out", "report"});
  EXPECT_TRUE(exists("report/figures/profile-crossover-iterations.gp"));
}

TEST_F(CrossoverCommands, TheSettingReachesThePeersThatHaveOne) {
  SKIP_WITHOUT_PROGRAM("clp");
  SKIP_WITHOUT_PROGRAM("glpsol");
  write_models(1);
  output_of(quick_run("clp-barrier,glpk-interior", "r.json", {"--crossover", "on"}));
  const std::vector<Record> runs = results_in("r.json").runs;
  EXPECT_THAT(runs.at(0).peer_command, HasSubstr("-crossover on"));
  EXPECT_TRUE(runs.at(0).crossover_iterations);
  EXPECT_FALSE(runs.at(1).settings.crossover || runs.at(1).crossover_iterations);
  expect_refusal(quick_run("glpk-interior:crossover=on", "s.json"), "the peer has no crossover");
}

TEST(PeerCrossover, EveryPassOfClpCounts) {
  const char* const log =
      "0  Obj 5\n66  Obj 5\n99  Obj 5\n0  Obj 5\n1  Obj 5\n0  Obj 5\n0  Obj 5\n67  Obj 5\n";
  EXPECT_EQ(clp_peer().read_answer(log, "").simplex_iterations, 99 + 1 + 67);
}

TEST_F(CrossoverCommands, APeerThatReportsNoPivotsHasNone) {
  write_models(1);
  output_of({"solve", "models/m1.mps", "--solution", "named.json"});
  folder.write(
      "peer.json",
      R"({"name": "mine", "command": ["sh", "-c", "sed s/name/label/ named.json > $1", "{model}", "{solution}", "{crossover}"]})");
  output_of(quick_run("mine:crossover=on", "r.json", {"--peer", "peer.json"}));
  const Record run = results_in("r.json").runs.at(0);
  EXPECT_EQ(run.status, Status::optimal) << run.message;
  EXPECT_FALSE(run.crossover_iterations || standing_of(run) == Standing::without_vertex);
}

TEST(PeerCrossover, AParameterOfThatNameStaysThePeersOwn) {
  Peer peer{"mine", "", "", {"solve", "{model}", "{solution}", "{crossover:01}"}};
  EXPECT_TRUE(takes_crossover(peer));
  EXPECT_THAT(describe_command(peer, {}, {.crossover = true}), ::testing::EndsWith(" 1"));
  peer.parameters = {{"crossover", "off", ""}};
  EXPECT_FALSE(takes_crossover(peer));
  EXPECT_THAT(describe_command(peer, {}, {.crossover = true}), ::testing::EndsWith(" 0"));
}

}  // namespace
}  // namespace ipmbench
