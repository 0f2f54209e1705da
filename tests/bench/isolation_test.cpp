#include <algorithm>

#include "bench/program.hpp"
#include "ipmbench/bench/runner/run_store.hpp"

namespace ipmbench {
namespace {

[[noreturn]] void hang() {
  while (true) pause();
}

void hoard_memory() {
  static std::vector<std::string> hoard;
  while (hoard.size() < 400) hoard.emplace_back(std::size_t{1} << 20, 'x');
}

/// A zombie is dead too: nothing may be there to reap an orphan.
bool is_alive(pid_t process) {
  std::string id, name, state;
  std::ifstream("/proc/" + std::to_string(process) + "/stat") >> id >> name >> state;
  return !state.empty() && state != "Z";
}

class Isolation : public ProgramTest {
 protected:
  Isolation() {
    write_models(2);
    prepare = register_misbehaving_methods;
  }

  static void register_misbehaving_methods() {
    register_variant("abort", [] { std::abort(); });
    register_variant("killed", [] { raise(SIGKILL); });
    register_variant("exit", [] { _exit(0); });
    register_variant("throw", [] { throw std::logic_error("a bug of mine"); });
    register_variant("hang", hang);
    register_variant("hoard", hoard_memory);
    register_variant("gated", [] {
      if (std::filesystem::exists("open")) return;
      write_file_atomically("waiting", std::to_string(getpid()));
      hang();
    });
  }

  /// Stops a run while its second method is at work, then resumes it.
  void stop_and_resume(int signal, int exit_code) {
    const pid_t runner = start(quick_run("pcx-r,gated", "r.json"));
    EXPECT_TRUE(eventually([&] { return exists("waiting"); }));
    kill(runner, signal);
    EXPECT_EQ(finish(runner).exit_code, exit_code);
    EXPECT_TRUE(eventually([&] { return !is_alive(std::stoi(text_of("waiting"))); }));

    const Results partial = results_in("r.json");
    EXPECT_FALSE(partial.context.complete);
    ASSERT_EQ(partial.runs.size(), 1);
    folder.write("open", "");
    expect_resume_keeps(partial, "pcx-r,gated", 4);
  }

  void expect_resume_keeps(const Results& partial, const std::string& methods, std::size_t runs) {
    output_of(quick_run(methods, "r.json", {"--resume"}));
    const Results whole = results_in("r.json");
    EXPECT_TRUE(whole.context.complete);
    EXPECT_EQ(whole.runs.size(), runs);
    EXPECT_TRUE(std::ranges::all_of(whole.runs, is_solved));
    for (const Record& kept : partial.runs) EXPECT_THAT(text_of("r.json"), HasSubstr(format_record(kept)));
    EXPECT_FALSE(exists("r.json.journal"));
  }
};

TEST_F(Isolation, EveryWayToFailBecomesARecord) {
  output_of(quick_run("abort,killed,exit,throw,pcx-r", "r.json"));
  const std::vector<Record> runs = results_in("r.json").runs;
  ASSERT_EQ(runs.size(), 10);
  for (const int crash : {0, 1, 2}) {
    EXPECT_EQ(runs[crash].status, Status::crashed);
    EXPECT_EQ(runs[crash].columns, 12);
    EXPECT_FALSE(runs[crash].iterations);
  }
  EXPECT_THAT(runs[0].message, HasSubstr("signal 6"));
  EXPECT_THAT(runs[1].message, HasSubstr("signal 9"));
  EXPECT_THAT(runs[2].message, HasSubstr("exited with code 0"));
  EXPECT_EQ(runs[3].status, Status::error);
  EXPECT_EQ(runs[3].message, "a bug of mine");
  EXPECT_EQ(runs[4].status, Status::optimal);
}

TEST_F(Isolation, AHangEndsAtTheTimeLimit) {
  output_of(quick_run("hang", "r.json", {"--time-limit", "0.01", "--jobs", "2"}));
  const Results results = results_in("r.json");
  EXPECT_EQ(results.context.jobs, 2);
  ASSERT_EQ(results.runs.size(), 2);
  for (const Record& run : results.runs) EXPECT_EQ(run.status, Status::time_limit);
}

TEST_F(Isolation, TheMemoryLimitHolds) {
  output_of(quick_run("hoard,pcx-r", "r.json", {"--memory-limit", "350M", "--presolve", "off"}));
  const std::vector<Record> runs = results_in("r.json").runs;
  EXPECT_EQ(runs.at(0).status, Status::memory_limit);
  EXPECT_EQ(runs.at(1).status, Status::optimal);
}

TEST_F(Isolation, AnUnreadableFileBecomesAnErrorRecord) {
  folder.write("models/broken.mps", read_file(case_file("err_bad_number.mps")));
  std::filesystem::create_symlink("gone", folder / "models/dangling.lp");
  output_of(quick_run("pcx-r", "r.json"));
  const std::vector<Record> runs = results_in("r.json").runs;
  ASSERT_EQ(runs.size(), 4);
  for (const int bad : {0, 1}) {
    EXPECT_EQ(runs[bad].status, Status::error);
    EXPECT_THAT(runs[bad].message, HasSubstr(runs[bad].instance));
  }
  EXPECT_EQ(runs[2].status, Status::optimal);
}

TEST_F(Isolation, ControlCLosesNothing) {
  stop_and_resume(SIGINT, 130);
}

TEST_F(Isolation, KillNineLosesNothingAndLeavesNoOrphan) {
  stop_and_resume(SIGKILL, 128 + SIGKILL);
}

TEST_F(Isolation, AFullDiskLosesNothing) {
  prepare = [] {
    const rlimit limit{5000, 5000};
    setrlimit(RLIMIT_FSIZE, &limit);
  };
  expect_refusal(quick_run("pcx-r,pcx-sn,potra", "r.json"), "--resume does the rest");
  const Results partial = results_in("r.json");
  EXPECT_THAT(partial.runs.size(), ::testing::AllOf(::testing::Gt(0), ::testing::Lt(6)));
  prepare = [] {};
  expect_resume_keeps(partial, "pcx-r,pcx-sn,potra", 6);
}

TEST_F(Isolation, ASecondWriterIsRefused) {
  const pid_t first = start(quick_run("gated", "r.json"));
  EXPECT_TRUE(eventually([&] { return exists("waiting"); }));
  expect_refusal(quick_run("gated", "r.json", {"--resume"}), "another ipmbench is writing");
  kill(first, SIGTERM);
  EXPECT_EQ(finish(first).exit_code, 130);
}

TEST_F(Isolation, ResumeRefusesAnotherExperiment) {
  output_of(quick_run("pcx-r", "r.json"));
  const std::string stored = text_of("r.json");
  expect_refusal(quick_run("pcx-r", "r.json", {"--resume", "--scaling", "off"}), "scaling: on, then off");
  expect_refusal(quick_run("pcx-sn", "r.json", {"--resume"}), "methods: pcx-r, then pcx-sn");
  expect_refusal(quick_run("pcx-r", "r.json", {"--resume", "--shard", "1/2"}), "shard");
  folder.write("models/m2.mps", text_of("models/m1.mps"));
  expect_refusal(quick_run("pcx-r", "r.json", {"--resume"}), "other contents: models/m2");
  std::filesystem::rename(folder / "models/m2.mps", folder / "models/m3.mps");
  expect_refusal(quick_run("pcx-r", "r.json", {"--resume"}), "dropped: models/m2");
  EXPECT_EQ(text_of("r.json"), stored);
  EXPECT_FALSE(exists("r.json.journal"));
}

TEST(RunStore, ALongExperimentIsRecoveredFromItsJournal) {
  const TemporaryFolder folder;
  Results long_run;
  long_run.context.methods = {"pcx-r"};
  for (int i = 0; i < 601; ++i) {
    long_run.context.instances.push_back({"user", std::to_string(i), "", ""});
    Record& record = long_run.runs.emplace_back();
    record.set = "user";
    record.instance = std::to_string(i);
    record.method = "pcx-r";
  }
  const Record last = long_run.runs.back();
  long_run.runs.pop_back();
  RunOptions options;
  options.out = folder / "r.json";
  options.existing = RunOptions::Existing::resume;
  save_results(long_run, options.out);

  RunStore(long_run.context, options).add(last);
  EXPECT_EQ(load_results(options.out).runs.size(), 600);
  std::ofstream(folder / "r.json.journal", std::ios::app) << R"({"set":"user","inst)";
  RunStore(long_run.context, options).save(true);
  EXPECT_EQ(load_results(options.out).runs.size(), 601);
  EXPECT_FALSE(std::filesystem::exists(folder / "r.json.journal"));
}

}  // namespace
}  // namespace ipmbench
