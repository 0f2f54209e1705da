#include "bench/program.hpp"
#include "ipmbench/results/statistics/reading.hpp"
#include "support/exact_solver.hpp"

namespace ipmbench {
namespace {

class ExactCommands : public ProgramTest {
 protected:
  void SetUp() override { SKIP_WITHOUT_EXACT_SOLVER(); }

  const std::string wells = source_file("tests/unanswered/two_wells.mps");

  /// The point of an answer that is withdrawn, with the status that it was to have.
  void write_false_optimum(const std::string& file) {
    ipmbench({"solve", wells, "--exact", "off", "--solution", file});
    std::string text = text_of(file);
    const std::string withdrawn = "inaccurate";
    folder.write(file, text.replace(text.find(withdrawn), withdrawn.size(), "optimal"));
  }
};

TEST_F(ExactCommands, CheckRefutesAFalseOptimum) {
  write_false_optimum("false.json");
  for (const auto& [exact, cause] : {std::pair{"auto", "optimal at -0.96031743"}, {"off", "tail"}}) {
    const ProgramResult result = ipmbench({"check", wells, "false.json", "--exact", exact});
    EXPECT_EQ(result.exit_code, 1);
    EXPECT_THAT(result.output, HasSubstr(cause));
  }
}

TEST_F(ExactCommands, CheckConfirmsTheExactSolversAnswers) {
  for (const char* const name : {"wells_dual", "hitting_time", "time_to_failure", "short_by_a_cent"}) {
    const std::string model = source_file("tests/stiff") / (std::string(name) + ".mps");
    output_of({"solve", model, "--solution", "exact.json"});
    output_of({"check", model, "exact.json"});
  }
}

TEST_F(ExactCommands, AWarmStartChangesNoVerdict) {
  const std::string model = source_file("tests/stiff/big_demand.mps");
  EXPECT_THAT(output_of({"solve", model}), HasSubstr("status      infeasible"));
  EXPECT_THAT(output_of({"solve", model, "--warm-start", source_file("tests/stiff/big_demand.start.json")}),
              HasSubstr("status      infeasible"));
}

TEST_F(ExactCommands, APeersFalseClaimIsAFailure) {
  SKIP_WITHOUT_PROGRAM("clp");
  output_of({"run", wells, "--methods", "clp-barrier:crossover=on", "--repetitions", "1", "--out", "r.json"});
  const Record run = results_in("r.json").runs.at(0);
  EXPECT_EQ(run.claim, Status::optimal);
  EXPECT_EQ(run.exact_verdict, "refuted");
  EXPECT_FALSE(is_solved(run) || read_run(&run, Measure::cpu).is_claim());
}

TEST_F(ExactCommands, AnAnsweredRunIsTimedAsAProcessBesideAPeer) {
  SKIP_WITHOUT_PROGRAM("clp");
  run_program({IPMBENCH_PROGRAM, "run", source_file("tests/stiff/rare_exit.mps"), "--methods",
               "auto,clp-barrier", "--repetitions", "1", "--out", folder / "r.json"});
  const Record run = results_in("r.json").runs.at(0);
  EXPECT_EQ(run.exact_verdict, "answered");
  EXPECT_GT(run.process_seconds, 0);
}

TEST_F(ExactCommands, ARunAsksOnceAndItsTablesSaySo) {
  const StandInExactSolver counter("echo >>'" + (folder / "calls").string() + "'; exec $REAL \"$@\"");
  output_of({"run", source_file("tests/unanswered/queue.mps"), source_file("tests/stiff/rare_exit.mps"),
             "--methods", "auto", "--repetitions", "3", "--out", "r.json"});
  EXPECT_EQ(text_of("calls"), "\n\n");
  const Results results = results_in("r.json");
  for (const Record& run : results.runs) {
    const bool is_own_answer = run.instance == "queue";
    EXPECT_EQ(run.status, Status::optimal);
    EXPECT_EQ(run.exact_verdict, is_own_answer ? "agreed" : "answered");
    EXPECT_EQ(run.cpu_samples.size(), is_own_answer ? 3 : 1);
    EXPECT_GT(run.phase_seconds.at("exact"), 0);
  }
  const std::string tables = output_of({"table", "r.json"});
  EXPECT_THAT(tables, HasSubstr("^a"));
  EXPECT_THAT(tables, HasSubstr("^cr"));
  EXPECT_THAT(output_of({"table", "r.json", "--only", "phases", "--format", "csv"}),
              HasSubstr("Exact solver (ms)"));
}

}  // namespace
}  // namespace ipmbench
