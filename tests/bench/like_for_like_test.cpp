// The built program beside a scripted PCx, and what else keeps a comparison fair.
#include "bench/program.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

/// The script logs its options, and answers as PCx's presolve does on an infeasible model.
class BesidePcx : public ProgramTest {
 protected:
  Results run(const std::string& methods) {
    std::filesystem::permissions(folder.write("bin/PCx", R"(#!/bin/sh
[ $# = 0 ] && exit 1
/bin/cat "$2" >>"${0%/*}/options"
echo " ERROR in Preprocess(): detected infeasibility"
exit 5
)"),
                                 std::filesystem::perms::owner_all);
    const ProgramResult result = run_program(
        {"env", "PATH=" + (folder / "bin").string(), IPMBENCH_PROGRAM, "run", case_file("ipm_infeasible.mps"),
         "--methods", methods, "--repetitions", "2", "--out", "r.json"},
        {.directory = folder.path()});
    EXPECT_EQ(result.exit_code, 0) << result.errors;
    return results_in("r.json");
  }
};

TEST_F(BesidePcx, BothAreTimedAsProcessesThatWriteNoSolution) {
  const Results results = run("mehrotra:presolve=off:permute=2,pcx");
  EXPECT_GT(results.runs[0].process_seconds, 0);
  EXPECT_EQ(results.runs[1].claim, Status::infeasible);
  EXPECT_EQ(results.runs[1].cpu_samples.size(), 2);
  const std::string options = text_of("bin/options");
  EXPECT_THAT(options, HasSubstr("iterationlimit 500\nhistory no")) << "the run that is checked";
  EXPECT_THAT(options, testing::EndsWith("iterationlimit 500\nsolution no\n"));
  EXPECT_THAT(output_of({"table", "r.json", "--only", "methods,summary"}),
              testing::AllOf(HasSubstr("Unverified claims"), HasSubstr("from his own start")));
}

TEST_F(BesidePcx, ItGetsTheIterationLimitUpToItsOwnMost) {
  run("pcx:iteration-limit=7,pcx:iteration-limit=900");
  EXPECT_THAT(text_of("bin/options"), testing::AllOf(HasSubstr("limit 7\n"), HasSubstr("limit 500\n")));
}

TEST_F(BesidePcx, WithoutAPeerNoProcessIsTimed) {
  EXPECT_TRUE(std::isnan(run("mehrotra").runs[0].process_seconds));
}

using LikeForLike = ProgramTest;

TEST_F(LikeForLike, APrimalMethodNeverRunsOnTheDual) {
  output_of({"export", "builtin/staircase-s", "--dual", "--out", "dual.mps"});
  const auto solved = [&](const char* method) {
    return parse_record(output_of({"solve", "dual.mps", "--method", method, "--json"}));
  };
  const Record primal_dual = solved("mehrotra"), primal = solved("karmarkar");
  EXPECT_TRUE(primal_dual.events.contains("solved_the_dual"));
  EXPECT_FALSE(primal.events.contains("solved_the_dual"));
  EXPECT_NEAR(primal.objective, 224306.160262675, 0.3);
}

TEST_F(LikeForLike, TheExportedDualHasTheSameOptimum) {
  for (const char* const name :
       {"bound_types.mps", "lp_max_constant.lp", "obj_constant.mps", "lp_bounds.lp"}) {
    output_of({"export", case_file(name), "--dual", "--out", "dual.lp"});
    const double optimum = parse_record(output_of({"solve", case_file(name), "--json"})).objective;
    EXPECT_NEAR(parse_record(output_of({"solve", "dual.lp", "--json"})).objective, optimum,
                1e-6 * (1 + std::abs(optimum)))
        << name;
  }
  expect_refusal({"export", "study", "--dual", "--format", "csv"}, "--dual is for a model");
}

TEST_F(LikeForLike, InstancesThatAddNothingToASuiteGiveAWarning) {
  const auto warnings = [&](const char* instance) {
    return ipmbench({"run", "--suite", "todd", "--instances", instance, "--methods", "auto", "--timing",
                     "off", "--out", "r.json", "--overwrite"})
        .errors;
  };
  EXPECT_THAT(warnings("example-1-2"), HasSubstr("--instances adds to --suite"));
  EXPECT_THAT(warnings("klee-minty"), Not(HasSubstr("--instances adds")));
}

TEST_F(LikeForLike, MessagesShowNamesAsTextAndOtherBytesAsCodes) {
  folder.write("m.mps", "NAME\nROWS\n N cost\nCOLUMNS\n x Größe中 1\nENDATA\n");
  expect_refusal({"solve", "m.mps"}, "'Größe中'");
  EXPECT_EQ(quote_excerpt("a\x1b\xff\u200b"), R"('a\x1b\xff\xe2\x80\x8b')");
}

}  // namespace
}  // namespace ipmbench
