// No output replaces an input or a user's own work unasked, and no old output passes for a new one.
#include <filesystem>

#include "ipmbench/instances/suites.hpp"
#include "program.hpp"

namespace ipmbench {
namespace {

namespace fs = std::filesystem;

class Outputs : public ProgramTest {
 protected:
  void SetUp() override { write_models(2); }

  /// A command that writes the file into its folder must keep both a stranger's file and an edited one.
  void expect_work_is_kept(Words command, const std::string& file) {
    folder.write(file, "mine");
    expect_refusal(command, "will not write over " + file);
    EXPECT_EQ(text_of(file), "mine");
    fs::remove(folder / file);
    output_of(command);
    output_of(command);
    folder.write(file, "edited");
    expect_refusal(command, file + ", which may have been edited");
    EXPECT_EQ(text_of(file), "edited");
    command.emplace_back("--overwrite");
    output_of(command);
    EXPECT_NE(text_of(file), "edited");
  }
};

TEST_F(Outputs, AFolderKeepsWhatTheUserWroteOrEdited) {
  output_of(quick_run(
      "pcx-r:start=shifted,pcx-sn:start=shifted,pcx-r:start=centred,pcx-sn:start=centred,auto", "r.json"));
  expect_work_is_kept({"report", "r.json", "--methods", "auto", "--out", "a"}, "a/tables/summary.tex");
  expect_work_is_kept({"export", "r.json", "--format", "perprof", "--out", "b"}, "b/auto.table");
  expect_work_is_kept({"sensitivity", "pcx-sn", "pcx-r", "--from", "r.json", "--figure", "c"},
                      "c/sensitivity.gp");
}

TEST_F(Outputs, NoTableOfAnEarlierExperimentStaysBesideTheNewOnes) {
  output_of(quick_run("pcx-r,pcx-sn", "r.json"));
  output_of({"export", "r.json", "--format", "perprof", "--out", "p"});
  folder.write("p/notes.txt", "mine");
  output_of({"export", "r.json", "--format", "perprof", "--out", "p", "--methods", "pcx-r"});
  EXPECT_TRUE(exists("p/pcx-r.table"));
  EXPECT_FALSE(exists("p/pcx-sn.table"));
  EXPECT_EQ(text_of("p/notes.txt"), "mine");
}

TEST_F(Outputs, ReportsIntoOneFolderTakeTurns) {
  output_of(quick_run("pcx-r,pcx-sn", "r.json"));
  std::vector<pid_t> reports;
  for (const char* const method : {"pcx-r", "pcx-sn", "pcx-r"})
    reports.push_back(start({"report", "r.json", "--methods", method, "--out", "report"}));
  for (const pid_t report : reports) EXPECT_EQ(finish(report).exit_code, 0);
  for (const char* const file : {"index.html", "tables/summary.csv"})
    EXPECT_THAT(text_of("report/.report-files"), HasSubstr(sha256(text_of("report/" + std::string(file)))));
}

TEST_F(Outputs, OnlyAnOptimumReplacesTheWarmStart) {
  folder.write("good.lp", "Minimize\n x + 2 y\nSubject To\n c: x + y >= 1\nEnd\n");
  folder.write("bad.lp", "Minimize\n x + 2 y\nSubject To\n c: x + y <= -1\nEnd\n");
  output_of({"solve", "good.lp", "--solution", "s.json"});
  const std::string start = text_of("s.json");
  const ProgramResult result =
      ipmbench({"solve", "bad.lp", "--warm-start", "s.json", "--solution", "./s.json"});
  EXPECT_EQ(result.exit_code, 1);
  EXPECT_THAT(result.errors, HasSubstr("still the warm start"));
  EXPECT_EQ(text_of("s.json"), start);
}

TEST_F(Outputs, ASolutionReplacesNeitherAnInputNorWorkOfAnotherKind) {
  const std::string model = text_of("models/m1.mps");
  folder.write("piped", model);
  folder.write("e.json", R"({"methods" : ["auto"]})");
  folder.write("p.json", R"({"name": "mine", "command": ["./solve"]})");
  prepare = [] { dup2(open("piped", O_RDONLY), STDIN_FILENO); };
  expect_refusal({"solve", "-", "--solution", "piped"}, "will not write over the input");
  expect_refusal({"export", "-", "--format", "lp", "--out", "piped"}, "will not write over the input");
  expect_refusal({"solve", "-", "--solution", "models/m1.mps"}, "holds a model");
  expect_refusal({"solve", "models/m1.mps", "--solution", "piped"}, "holds a model");
  expect_refusal({"solve", "-", "--trace", "e.json"}, "holds an experiment");
  expect_refusal({"generate", "staircase", "--out", "p.json"}, "holds a peer");
  EXPECT_EQ(text_of("piped"), model);
  EXPECT_EQ(text_of("models/m1.mps"), model);
}

TEST_F(Outputs, ASolveWithNothingToWriteRemovesOnlyAnEarlierOutput) {
  folder.write("notes", "mine");
  EXPECT_EQ(ipmbench({"solve", case_file("ipm_infeasible.mps"), "--basis", "notes"}).exit_code, 1);
  EXPECT_EQ(text_of("notes"), "mine");

  output_of({"solve", "models/m1.mps", "--solution", "s.json", "--trace", "t.csv"});
  folder.write("fails.sh", "echo 'primal error 1e-3'; echo 'licence expired' >&2; exit 3");
  folder.write("p.json", R"({"name": "mine", "command": ["sh", "-e", "fails.sh", "{model}", "{solution}"]})");
  expect_refusal({"solve", "models/m2.mps", "--peer", "p.json", "--solution", "fails.sh"}, "over the input");
  expect_refusal({"solve", "models/m2.mps", "--peer", "p.json", "--solution", "s.json", "--trace", "t.csv"},
                 "code 3: licence expired");
  EXPECT_FALSE(exists("s.json") || exists("t.csv"));
}

TEST_F(Outputs, NoneReplacesTheFileOfASuite) {
  SKIP_WITHOUT_SUITE("study");
  const Instance instance = suite_instances("study").front();
  const std::string file = "data/netlib/" + instance.file, bytes = read_file(instance_path(instance)),
                    id = "netlib/" + instance.name;
  folder.write(file, bytes);
  expect_refusal({"solve", id, "--data-dir", "data", "--solution", file}, "over the input");
  expect_refusal({"run", id, "--data-dir", "data", "--overwrite", "--out", file}, "over the input");
  EXPECT_EQ(text_of(file), bytes);
}

TEST_F(Outputs, NoMergeReplacesTheFileOfALiveRunOrItsJournal) {
  output_of(quick_run("pcx-r", "done.json"));
  register_variant("waits", [] { pause(); });
  const pid_t run = start(quick_run("waits", "live.json"));
  ASSERT_TRUE(eventually([&] { return exists("live.json"); }));
  const Words merge = {"merge", "done.json", "--out", "live.json", "--overwrite"};
  expect_refusal(merge, "another ipmbench is writing live.json");
  kill(run, SIGTERM);
  finish(run);

  folder.write("live.json.journal", format_record(results_in("done.json").runs.at(0)) + "\n");
  expect_refusal(merge, "has runs that live.json lacks");
  fs::remove(folder / "live.json.journal");
  output_of(merge);
  EXPECT_FALSE(exists("live.json.journal"));
}

}  // namespace
}  // namespace ipmbench
