// Warm starts, iterative solves and recorded numbers, through the commands.
#include "bench/program.hpp"

namespace ipmbench {
namespace {

using OpenAlgebra = ProgramTest;

TEST_F(OpenAlgebra, ASolutionFileStartsTheNextSolveAndMayBeReplacedByIt) {
  write_models(2);
  const auto iterations = [&](const Words& more) {
    Words words = {"solve", "models/m1.mps", "--json", "--solution", "s.json"};
    words.insert(words.end(), more.begin(), more.end());
    return parse_record(output_of(words)).iterations.value();
  };
  const int cold = iterations({});
  EXPECT_LT(iterations({"--warm-start", "s.json"}), cold);
  EXPECT_EQ(parse_record(output_of({"solve", "models/m2.mps", "--json", "--warm-start", "s.json"})).start,
            "warm");
}

TEST_F(OpenAlgebra, ABadWarmStartIsRefusedWithItsCause) {
  write_models(1);
  const auto expect_refused = [&](const std::string& text, const std::string& cause) {
    folder.write("s.json", text);
    expect_refusal({"solve", "models/m1.mps", "--warm-start", "s.json"}, cause);
  };
  expect_refused(R"({"columns": [{"name": "nobody", "value": 1}]})", "shares no name");
  expect_refused(R"({"columns": [{"value": 1}]})", "has 1 values");
  expect_refused(R"({"columns": [{"name": "a", "value": "one"}]})", "value");
  expect_refused(R"({"rows": []})", "columns");
  expect_refusal({"solve", "models/m1.mps", "--warm-start", "absent.json"}, "absent.json");
  expect_refusal({"solve", "models/m1.mps", "--warm-start", "s.json", "--trace", "s.json"}, "over the input");
}

TEST_F(OpenAlgebra, KrylovIterationsAndRecordedNumbersReachTracesTablesAndFigures) {
  write_models(2);
  output_of({"solve", "models/m1.mps", "--method", "ip-pmm:backend=cg", "--trace", "t.csv"});
  EXPECT_THAT(text_of("t.csv"),
              HasSubstr(",finishing_solves,flops,cpu_seconds,wall_seconds,checked_error,rho,delta\n"));
  EXPECT_THAT(text_of("t.csv"), HasSubstr(",8,8\n1,"));

  output_of(quick_run("ip-pmm,mehrotra:backend=cg,quasi-newton", "r.json", {"--keep-traces"}));
  for (const Record& run : results_in("r.json").runs)
    EXPECT_EQ(run.krylov_iterations > 0, run.settings.backend == "cg") << run.method;
  EXPECT_THAT(output_of({"table", "r.json", "--only", "counts", "--measure", "broyden_steps"}),
              ::testing::AllOf(HasSubstr("Krylov"), HasSubstr("broyden_steps")));
  EXPECT_THAT(output_of({"export", "r.json", "--format", "csv"}), HasSubstr(",broyden_steps"));
  const ProgramResult uncounted =
      ipmbench({"sensitivity", "quasi-newton", "ip-pmm", "--from", "r.json", "--measure", "broyden_steps"});
  EXPECT_THAT(uncounted.errors, HasSubstr("did not count are left out, such as those of ip-pmm"));
  output_of({"report", "r.json", "--out", "report"});
  EXPECT_TRUE(exists("report/figures/profile-krylov-iterations.gp"));
  EXPECT_THAT(text_of("report/figures/convergence-m1-rho.dat"), HasSubstr("ip-pmm"));
}

}  // namespace
}  // namespace ipmbench
