#include <fmt/format.h>

#include <random>

#include "bench/program.hpp"
#include "ipmbench/bench/peers/peer.hpp"
#include "ipmbench/instances/read_model.hpp"

namespace ipmbench {
namespace {

/// The optimum is 1, at x = 1 and y = 0, with the dual 1.
constexpr const char* kCoverModel = "Minimize\n x + 2 y\nSubject To\n cover: x + y >= 1\nEnd\n";

std::string cover_solution(double x, double y, double dual, const std::string& more = "") {
  return fmt::format(
      R"({{"status": "optimal", {}"columns": [{{"value": {}}}, {{"value": {}}}], "rows": [{{"dual": {}}}]}})",
      more, x, y, dual);
}

/// The peer `mine`, defined in another folder than the working one, hands in the file answer.json.
class OutsideSolver : public ProgramTest {
 protected:
  void SetUp() override {
    folder.write("models/m.lp", kCoverModel);
    std::filesystem::permissions(
        folder.write("my peer/solve", "#!/bin/sh\necho \"$3\" >>started\ncp answer.json \"$2\"\n"),
        std::filesystem::perms::owner_all);
    folder.write("my peer/mine.json", R"({"name": "mine", "version_command": ["echo", "mine 2.1"],
        "command": ["./solve", "{model}", "{solution}", "{rule} {threads} {tolerance} {x}"], "parameters": {"rule": ["a", "b"]}})");
    folder.write("my peer/answer.json", cover_solution(1, 0, 1));
  }

  Record run_answering(const std::string& answer, const std::string& spec = "mine") {
    folder.write("my peer/answer.json", answer);
    output_of(quick_run(spec, "r.json", {"--peer", "my peer/mine.json", "--overwrite", "--timing", "off"}));
    return results_in("r.json").runs.at(0);
  }
};

TEST_F(OutsideSolver, GetsItsParametersAndReportsItsWork) {
  const Record run = run_answering(cover_solution(1, 0, 1, R"("iterations": 9, "cpu_seconds": 0.125, )"),
                                   "mine:rule=b:tolerance=1e-7:threads=2");
  EXPECT_EQ(run.status, Status::optimal) << run.message;
  EXPECT_EQ(text_of("my peer/started"), "b 2 1e-07 {x}\n");
  EXPECT_EQ(run.iterations, 9);
  EXPECT_EQ(run.cpu_seconds, 0.125);
  EXPECT_GT(run.process_seconds, 0);
  EXPECT_EQ(run.peer_version, "mine 2.1");
  EXPECT_EQ(run.peer_command, "./solve {model} {solution} b 2 1e-07 {x}");
  EXPECT_EQ(run.parameters.at("rule"), "b");
  EXPECT_FALSE(run_answering(cover_solution(1, 0, 1)).iterations);
}

TEST_F(OutsideSolver, IsNeverCreditedWithWrongValues) {
  const Record broken = run_answering(cover_solution(0.75, 0, 0.75));
  EXPECT_EQ(broken.status, Status::inaccurate);
  EXPECT_EQ(broken.violation, 0.25);
  for (const std::string& wrong :
       Words{cover_solution(0, 1, 2), cover_solution(0, 1, 1), cover_solution(1, 0, 0),
             R"({"status": "optimal", "objective": 1})", R"({"status": "infeasible", "rows": [{"ray": 1}]})",
             R"({"status": "optimal", "columns": [{"value": 1}, {"value": 0}]})",
             R"({"status": "unbounded", "columns": [{"value": 1, "ray": 1}, {"value": 0, "ray": -1}]})"}) {
    EXPECT_EQ(run_answering(wrong).status, Status::inaccurate) << wrong;
  }
  for (const char* faulty : {"", "done", R"({"status": "optimal", "columns": [{"value": 1}]})"}) {
    EXPECT_EQ(run_answering(faulty).status, Status::error) << faulty;
  }
}

TEST(JudgeAnswer, ConfirmsNoPointAwayFromTheOptimum) {
  const Model model = parse_model(kCoverModel);
  std::mt19937 engine(1);
  const std::vector<double> numbers = {0, 1, -1, 0.5, 2, 1e-3, 1e9, -1e9, 1e300, kInfinity, kUnknown};
  const auto any = [&] { return numbers[engine() % numbers.size()]; };
  int confirmed = 0;
  for (int trial = 0; trial < 20000; ++trial) {
    const PeerAnswer answer{"optimal", true, 1, {any(), any()}, {any()}, {any()}, {any(), any()}};
    const Answer outcome = judge_answer(model, answer);
    if (!is_verified(outcome.status)) continue;
    ++confirmed;
    ASSERT_EQ(outcome.status, Status::optimal) << trial;
    ASSERT_THAT(answer.values, ::testing::ElementsAre(1, 0));
  }
  EXPECT_GT(confirmed, 0);
}

TEST_F(OutsideSolver, IsNotStartedOnTheWordOfAResultsFile) {
  run_answering(cover_solution(1, 0, 1));
  std::filesystem::remove(folder / "my peer/started");
  expect_refusal({"run", "--like", "r.json", "--out", "again.json"}, "--peer FILE.json");
  EXPECT_FALSE(exists("my peer/started"));
  output_of({"run", "--like", "r.json", "--peer", "my peer/mine.json", "--out", "again.json"});
  EXPECT_TRUE(exists("my peer/started"));
}

TEST_F(OutsideSolver, StandsInAnExperimentFileWithAGrid) {
  folder.write("my peer/e.json",
               R"({"files": ["../models"], "peers": ["mine.json"], "settings": {"timing": false},
      "methods": [{"name": "mine", "grid": {"rule": ["a", "b"]}}]})");
  EXPECT_THAT(output_of({"run", "--experiment", "my peer/e.json", "--out", "r.json"}),
              HasSubstr("2 of 2 runs verified"));
}

TEST_F(OutsideSolver, ABadDefinitionOrSpecIsRefused) {
  const auto refuse = [&](const std::string& definition, const std::string& cause) {
    folder.write("p.json", definition);
    expect_refusal({"solve", "models/m.lp", "--peer", "p.json"}, cause);
  };
  refuse(R"({"name": "pcx-r", "command": ["x", "{model}", "{solution}"]})", "name of another method");
  refuse(R"({"name": "a:b", "command": ["x", "{model}", "{solution}"]})", "made of letters");
  refuse(R"({"name": "p", "command": "x {model} {solution}"})", "a list of words");
  refuse(R"({"name": "p", "command": ["x", "{model}"]})", "p.json: command: it lacks {solution}");
  refuse(R"({"name": "p", "command": ["./x", "{model}", "{solution}"]})", "needs the program './x'");
  const Words peer = {"--peer", "my peer/mine.json"};
  expect_refusal(quick_run("mine:rule=c", "r.json", peer), "the choices are a, b");
  expect_refusal(quick_run("mine:presolve=off", "r.json", peer), "no parameter 'presolve'");
}

TEST_F(OutsideSolver, TheSciPyExampleIsVerified) {
  if (!find_program("/usr/bin/python3") ||
      run_program({"/usr/bin/python3", "-c", "import scipy"}).exit_code != 0) {
    GTEST_SKIP() << "python3-scipy is not installed";
  }
  const Record run = parse_record(output_of({"solve", source_file("tests/bench/peer_output/plan.lp"),
                                             "--json", "--peer", source_file("examples/peers/scipy.json")}));
  EXPECT_EQ(run.status, Status::optimal) << run.message;
  EXPECT_THAT(run.peer_version, HasSubstr("SciPy "));
}

TEST_F(OutsideSolver, TheCvxoptExampleIsVerified) {
  if (!find_program("/usr/bin/python3") ||
      run_program({"/usr/bin/python3", "-c", "import cvxopt"}).exit_code != 0) {
    GTEST_SKIP() << "python3-cvxopt is not installed";
  }
  const auto solved = [&](const std::string& model, const std::string& accuracy) {
    return parse_record(output_of({"solve", model, "--json", "--accuracy", accuracy, "--peer",
                                   source_file("examples/peers/cvxopt.json")}));
  };
  const Record usual = solved("builtin/transport-s", "1e-6");
  EXPECT_EQ(usual.status, Status::optimal) << usual.message;
  EXPECT_THAT(usual.peer_version, HasSubstr("CVXOPT "));
  // Under this tolerance it first calls the LP infeasible.
  EXPECT_EQ(solved("builtin/transport-s", "1e-2").status, Status::optimal);
  folder.write("none.lp", "Minimize\n x + y\nSubject To\n a: x + y <= 1\n b: x + 2 y >= 3\nEnd\n");
  EXPECT_EQ(solved("none.lp", "1e-6").status, Status::infeasible);
}

using CheckCommand = ProgramTest;

TEST_F(CheckCommand, ConfirmsOurOwnSolutions) {
  for (const auto& [file, status] : {std::pair{"bound_types.mps", "optimal"},
                                     {"ipm_infeasible.mps", "infeasible"},
                                     {"ipm_unbounded.mps", "unbounded"}}) {
    output_of({"solve", case_file(file), "--solution", "x.json"});
    EXPECT_THAT(output_of({"check", case_file(file), "x.json"}),
                HasSubstr(std::string("status      ") + status));
  }
}

TEST_F(CheckCommand, HoldsAFileToItsWord) {
  folder.write("m.lp", kCoverModel);
  const auto check = [&](const std::string& solution) {
    folder.write("x.json", solution);
    return ipmbench({"check", "m.lp", "x.json"});
  };
  const std::string by_name =
      R"(, "columns": [{"name": "y", "value": 0}, {"name": "x", "value": 1}], "rows": [{"dual": 1}]})";
  EXPECT_EQ(check(R"({"status": "optimal")" + by_name).exit_code, 0);
  EXPECT_EQ(check(R"({"status": "infeasible")" + by_name).exit_code, 1);
  EXPECT_EQ(check(R"({"status": "optimal", "objective": 0.5)" + by_name).exit_code, 1);
  const ProgramResult broken = check(cover_solution(0.5, 0, 1));
  EXPECT_EQ(broken.exit_code, 1);
  EXPECT_THAT(broken.output, HasSubstr("violation   5.0e-01, at row cover"));
  const ProgramResult foreign = check(R"({"status": "optimal", "columns": [{"name": "x"}, {"name": "z"}]})");
  EXPECT_EQ(foreign.exit_code, 2);
  EXPECT_THAT(foreign.errors, HasSubstr("'z' is not in the model"));
}

}  // namespace
}  // namespace ipmbench
