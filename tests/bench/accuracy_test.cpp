#include <fmt/format.h>

#include "bench/program.hpp"
#include "ipmbench/bench/peers/peer.hpp"
#include "ipmbench/results/statistics/reading.hpp"

namespace ipmbench {
namespace {

/// The optimum is 1, at x = 1 with the dual 1. The peer `sloppy` misses it by `miss` times its tolerance, or
/// by `least` if that is more, and says `word` of its point.
class AtAnAccuracy : public ProgramTest {
 protected:
  void SetUp() override {
    folder.write("cover/m.lp", "Minimize\n x + 2 y\nSubject To\n cover: x + y >= 1\nEnd\n");
    folder.write("sloppy.awk", R"(BEGIN {
      print ARGV[3] >>"tolerances"
      error = ARGV[3] * ARGV[4] > ARGV[5] + 0 ? ARGV[3] * ARGV[4] : ARGV[5]
      printf "{\"status\": \"%s\", \"iterations\": %.0f, \"columns\": [{\"value\": %.15g}, {\"value\": 0}], \"rows\": [{\"dual\": 1}]}", ARGV[6], -log(ARGV[3]) / log(10), 1 + error >ARGV[2]
    })");
    folder.write("sloppy.json",
                 R"({"name": "sloppy", "parameters": {"miss": 1, "least": 0, "word": "optimal"},
      "command": ["awk", "-f", "sloppy.awk", "{model}", "{solution}", "{tolerance}", "{miss}", "{least}", "{word}"]})");
  }

  Record run_sloppy(const std::string& spec, const Words& more) {
    std::filesystem::remove(folder / "tolerances");
    Words words{"run", "cover", "--peer", "sloppy.json", "--methods", spec, "--out", "r.json", "--overwrite"};
    words.insert(words.end(), more.begin(), more.end());
    output_of(words);
    return results_in("r.json").runs.at(0);
  }
};

TEST_F(AtAnAccuracy, APeerGetsItAsItsToleranceAndIsJudgedByIt) {
  for (const char* const flag : {"--accuracy", "--tolerance"}) {
    const Record run = run_sloppy("sloppy", {flag, "1e-4", "--timing", "off"});
    EXPECT_EQ(run.status, Status::optimal) << run.message;
    EXPECT_EQ(run.accuracy, 1e-4);
    EXPECT_EQ(text_of("tolerances"), "0.0001\n");
    EXPECT_THAT(run.safeguards, testing::IsEmpty());
  }
}

TEST_F(AtAnAccuracy, APeerWhosePointMissesRunsAgainAndItsLastRunCounts) {
  for (const std::string word : {"optimal", "Unknown"}) {
    const Record run =
        run_sloppy("sloppy:miss=100:word=" + word, {"--accuracy", "1e-4", "--repetitions", "2"});
    EXPECT_EQ(run.status, Status::optimal) << run.message;
    EXPECT_EQ(run.iterations, 6);
    EXPECT_EQ(run.peer_tolerance, 1e-6);
    EXPECT_EQ(read_run(&run, Measure::iterations).marks(), "t");
    const std::string tolerances = text_of("tolerances");
    EXPECT_THAT(tolerances, testing::MatchesRegex("0.0001\n1e-05\n(1e-06\n)+"));
  }
}

TEST_F(AtAnAccuracy, APeerThatStopsEarlyAndClaimsMoreIsNeverSolved) {
  for (const auto& [accuracy, least] :
       {std::pair{"1e-2", "0.1"}, {"1e-4", "1e-3"}, {"1e-6", "1e-5"}, {"1e-9", "1e-8"}}) {
    Record run =
        run_sloppy(std::string("sloppy:least=") + least, {"--accuracy", accuracy, "--timing", "off"});
    EXPECT_EQ(run.status, Status::inaccurate) << accuracy;
    EXPECT_LE(std::ranges::count(text_of("tolerances"), '\n'), 5);
    run.expected_status = Status::optimal;
    run.expected_objective = 1;
    EXPECT_TRUE(read_run(&run, Measure::iterations).is_charged()) << accuracy;
  }
}

TEST_F(AtAnAccuracy, APeerThatDeniesAnOptimumIsNotCreditedWithALooseOne) {
  const Record run =
      run_sloppy("sloppy:word=unbounded:least=1e-3", {"--accuracy", "1e-2", "--timing", "off"});
  EXPECT_EQ(run.status, Status::inaccurate);
  EXPECT_EQ(text_of("tolerances"), "0.01\n1e-08\n");
}

TEST_F(AtAnAccuracy, CheckHoldsALooseSolutionToTheOneThatItIsGiven) {
  output_of({"generate", "staircase", "--out", "m.mps"});
  EXPECT_THAT(output_of({"solve", "m.mps", "--accuracy", "1e-2", "--solution", "x.json"}),
              HasSubstr("accuracy    1e-2"));
  EXPECT_EQ(ipmbench({"check", "m.mps", "x.json"}).exit_code, 1);
  EXPECT_EQ(ipmbench({"check", "m.mps", "x.json", "--accuracy", "1e-2"}).exit_code, 0);
  expect_refusal({"check", "m.mps", "x.json", "--accuracy", "1e-12"}, "at least 1e-9");
}

TEST_F(AtAnAccuracy, CompareMergeAndResumeKeepItApart) {
  write_models(2);
  output_of(quick_run("mehrotra", "usual.json"));
  output_of(quick_run("mehrotra", "loose.json", {"--tolerance", "1e-3"}));
  const ProgramResult compared = ipmbench({"compare", "usual.json", "loose.json", "--counts-only"});
  EXPECT_EQ(compared.exit_code, 1);
  EXPECT_THAT(compared.output, HasSubstr("the run is at the accuracy 1e-3, and the baseline's at 1e-6"));
  expect_refusal(quick_run("mehrotra", "usual.json", {"--accuracy", "1e-3", "--resume"}), "accuracy");
  const std::string both =
      output_of({"table", "usual.json", "loose.json", "--only", "summary", "--label", "mehrotra=M"});
  EXPECT_THAT(both, testing::AllOf(HasSubstr("M at 1e-6"), HasSubstr("M at 1e-3")));
  expect_refusal({"export", "usual.json", "loose.json", "--format", "google-benchmark"}, "--accuracy");
  output_of({"run", "--like", "loose.json", "--out", "again.json"});
  output_of({"compare", "--exact", "loose.json", "again.json"});
}

TEST_F(AtAnAccuracy, OlderResultsHaveTheDefaultOneUnderAnyTolerance) {
  const Results old = parse_results(R"({"format": 1, "context": {"settings": {"tolerance": 1e-4}}, "runs": [
      {"set": "s", "instance": "i", "method": "mehrotra", "status": "optimal", "objective": 1,
       "trace": [[0, 1, 1, 1, 1, null, 1], [1, 1, 1, 1, 1, 2, 2, {"rho": 3}]]}]})");
  EXPECT_EQ(old.runs[0].accuracy, 1e-6);
  EXPECT_EQ(accuracy_of(old.runs[0].settings), 1e-6);
  EXPECT_EQ(accuracy_of(old.context.settings), 1e-6);
  EXPECT_EQ(old.runs[0].trace[1].recorded.at("rho"), 3);
  EXPECT_EQ(old.runs[0].trace[1].work.factorizations, 2);
  EXPECT_FALSE(old.runs[0].trace[1].work.solves);
}

TEST_F(AtAnAccuracy, OneRunWithTracesTellsWhatLooserRunsCost) {
  write_models(2);
  output_of(quick_run("short-step,mehrotra", "traced.json", {"--keep-traces"}));
  output_of(quick_run("short-step,mehrotra", "loose.json", {"--accuracy", "1e-3"}));
  const Results traced = results_in("traced.json"), loose = results_in("loose.json");
  for (std::size_t k = 0; k < traced.runs.size(); ++k) {
    const std::vector<TracePoint>& trace = traced.runs[k].trace;
    const auto first =
        std::ranges::find_if(trace, [](const TracePoint& row) { return row.checked_error <= 1e-3; });
    ASSERT_NE(first, trace.end());
    EXPECT_EQ(first->iteration, loose.runs[k].iterations);
    EXPECT_EQ(first->work.flops, loose.runs[k].flops);
    EXPECT_LE(trace.back().cpu_seconds, 1.01 * traced.runs[k].cpu_seconds);  // It has three digits.
  }
}

TEST_F(AtAnAccuracy, HighsMeetsEachWithItsThreeMethods) {
  SKIP_WITHOUT_PROGRAM("highs");
  output_of({"generate", "staircase", "--out", "m.mps"});
  for (const Peer& peer : highs_peers()) {
    if (!is_installed(peer)) continue;
    const auto iterations = [&](const char* accuracy) {
      return parse_record(
                 output_of({"solve", "m.mps", "--json", "--method", peer.name, "--accuracy", accuracy}))
          .iterations;
    };
    EXPECT_LT(iterations("1e-2"), iterations("1e-6")) << peer.name;
    const auto limited =
        ipmbench({"solve", "m.mps", "--json", "--method", peer.name, "--iteration-limit", "3"});
    EXPECT_EQ(parse_record(limited.output).status, Status::iteration_limit) << peer.name;
  }
}

TEST_F(AtAnAccuracy, APeerWhoseCountsVaryIsMarked) {
  folder.write("restless.json",
               R"({"name": "restless", "command": ["sh", "restless.sh", "{model}", "{solution}"]})");
  folder.write(
      "restless.sh",
      R"(echo >>runs; echo "{\"status\": \"optimal\", \"iterations\": $(wc -l <runs), \"columns\": [{\"value\": 1}, {\"value\": 0}], \"rows\": [{\"dual\": 1}]}" >"$2")");
  output_of({"run", "cover", "--peer", "restless.json", "--peer", "sloppy.json", "--methods",
             "restless,sloppy", "--repetitions", "2", "--out", "r.json"});
  EXPECT_TRUE(results_in("r.json").runs.at(0).counts_vary);
  EXPECT_FALSE(results_in("r.json").runs.at(1).counts_vary);
  EXPECT_THAT(output_of({"table", "r.json", "--only", "summary", "--format", "markdown"}),
              HasSubstr("counts vary from run to run"));
  const Peer pcx = pcx_peer();
  EXPECT_TRUE(pcx.counts_vary(default_parameters(pcx)));
}

}  // namespace
}  // namespace ipmbench
