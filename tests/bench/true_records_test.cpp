// A record says what was solved, by which program, and blames a method only for its own faults.
#include <sys/resource.h>

#include <filesystem>
#include <fstream>

#include "ipmbench/bench/build_info.hpp"
#include "ipmbench/bench/runner/own_program.hpp"
#include "program.hpp"

namespace ipmbench {
namespace {

namespace fs = std::filesystem;

class TrueRecords : public ProgramTest {
 protected:
  void SetUp() override { write_models(2); }

  void write_script(const std::string& name, const std::string& script) const {
    fs::permissions(folder.write(name, "#!/bin/sh\n" + script), fs::perms::owner_all);
  }
  /// The peer `mine`, of the file peer.json.
  void write_peer(const std::string& script) const {
    write_script("solve", script);
    folder.write("peer.json", R"({"name": "mine", "command": ["./solve", "{model}", "{solution}"]})");
  }
  static constexpr const char* kSolving = "exec " IPMBENCH_PROGRAM " solve \"$1\" --solution \"$2\"\n";
  void limit(int resource, rlim_t bytes) {
    prepare = [=] {
      const rlimit most{bytes, bytes};
      setrlimit(resource, &most);
    };
  }
};

TEST_F(TrueRecords, AModelThatChangesStopsTheRunUntilItIsPutBack) {
  const std::string planned = text_of("models/m2.mps");
  register_variant("edits", [] {
    if (!fs::exists("edited"))
      fs::copy_file("models/m1.mps", "models/m2.mps", fs::copy_options::overwrite_existing);
  });
  expect_refusal(quick_run("edits", "r.json"), "models/m2.mps has changed since the run began");
  EXPECT_EQ(results_in("r.json").runs.size(), 1);
  folder.write("edited", "");
  folder.write("models/m2.mps", planned);
  output_of(quick_run("edits", "r.json", {"--resume"}));
  EXPECT_EQ(results_in("r.json").runs.at(1).instance_sha256, sha256(planned));

  register_variant("removes", [] { fs::remove("models/m2.mps"); });
  expect_refusal(quick_run("removes", "s.json"), "cannot open models/m2.mps");
}

TEST_F(TrueRecords, ALackOfRoomStopsTheRunAndIsNoFailureOfAMethod) {
  constexpr rlim_t kRoom = 50'000;
  write_peer("[ -e roomy ] || { head -c 60000 /dev/zero >\"$2\"; exit; }\n" + std::string(kSolving));
  const Words run = quick_run("mine", "r.json", {"--peer", "peer.json", "--resume"});
  limit(RLIMIT_FSIZE, kRoom);
  expect_refusal(run, "File too large");  // The peer's solution was cut short.
  prepare = [] {};
  output_of({"generate", "staircase:periods=400", "--out", "models/a.mps"});
  limit(RLIMIT_FSIZE, kRoom);
  expect_refusal(quick_run("mine", "s.json", {"--peer", "peer.json"}), "model.mps: File too large");
  EXPECT_THAT(results_in("r.json").runs, testing::IsEmpty());

  prepare = [] {};
  folder.write("roomy", "");
  EXPECT_THAT(output_of(run), HasSubstr("3 of 3 runs verified"));
}

TEST_F(TrueRecords, LessMemoryThanTheLimitPromisesIsNoFailureOfAMethod) {
  if (build_info().sanitized) GTEST_SKIP() << "the sanitizers need all the address space";
  register_variant("greedy", [] { throw std::bad_alloc(); });
  limit(RLIMIT_AS, rlim_t{4} << 30);
  expect_refusal(quick_run("greedy", "r.json"), "the system allows only 4096 MiB");
  output_of(quick_run("greedy", "s.json", {"--memory-limit", "1G"}));
  EXPECT_EQ(results_in("s.json").runs.at(0).status, Status::memory_limit);
}

TEST_F(TrueRecords, ARebuildDoesNotChangeTheProgramThatIsTimed) {
  write_script("program", "echo old >>" + (folder / "timed").string() + "\n");
  write_script("rebuilt", "echo new >>" + (folder / "timed").string() + "\n");
  write_peer("[ -e rebuilt ] && mv rebuilt program\n" + std::string(kSolving));
  prepare = [&] { own_program() = folder / "program"; };
  output_of(quick_run("mine,pcx-r", "r.json", {"--peer", "peer.json"}));
  EXPECT_FALSE(exists("rebuilt"));
  EXPECT_THAT(text_of("timed"), testing::AllOf(HasSubstr("old"), Not(HasSubstr("new"))));
}

TEST_F(TrueRecords, AnotherBuildResumesOnlyIfAsked) {
  prepare = [] { own_program() = IPMBENCH_PROGRAM; };
  output_of(quick_run("pcx-r", "r.json"));
  const std::string stored = text_of("r.json");
  prepare = [] {};
  output_of(quick_run("pcx-r", "r.json", {"--resume"}));  // Nothing is left to do.
  expect_refusal(quick_run("pcx-r,pcx-sn", "r.json", {"--resume"}), "the build of the program");
  EXPECT_EQ(text_of("r.json"), stored);
  output_of(quick_run("pcx-r,pcx-sn", "r.json", {"--resume", "--mix-builds"}));
  EXPECT_THAT(results_in("r.json").context.warnings,
              testing::Contains(HasSubstr("resumed with another build")));
}

TEST_F(TrueRecords, AnEditedPeerIsAnotherMethod) {
  write_peer("echo '# edited' >>solve\n" + std::string(kSolving));
  const Words run = quick_run("mine", "r.json", {"--peer", "peer.json", "--timing", "off", "--resume"});
  expect_refusal(run, "the program of mine has changed since the run began");
  expect_refusal(run, "mine stands for two definitions");
}

TEST_F(TrueRecords, APeerKeepsOneVersion) {
  write_peer("echo 2 >version\n" + std::string(kSolving));
  folder.write("version", "1\n");
  folder.write(
      "peer.json",
      R"({"name": "mine", "command": ["./solve", "{model}", "{solution}"], "version_command": ["cat", "version"]})");
  const Words run = quick_run("mine", "r.json", {"--peer", "peer.json", "--resume"});
  for (int tries = 0; tries < 2; ++tries)
    expect_refusal(run, "mine has the version `2`, but its earlier runs had `1`");
}

TEST_F(TrueRecords, AProcessThatIsToldToEndHasNotCrashed) {
  register_variant("ended", [] { raise(SIGTERM); });
  expect_refusal(quick_run("ended", "r.json"), "(Terminated) from outside");
  EXPECT_THAT(results_in("r.json").runs, testing::IsEmpty());
}

TEST_F(TrueRecords, KeepTheWarningsOfTheReader) {
  folder.write("models/a.lp", "Minimize\n x\nSubject To\n x + y >= -5\nBounds\n x <= -1\nEnd\n");
  output_of(quick_run("pcx-r,pcx-sn", "r.json"));
  const Results results = results_in("r.json");
  EXPECT_THAT(results.runs.at(1).read_warnings,
              testing::StartsWith("the negative upper bound of 'x' makes the model infeasible"));
  EXPECT_EQ(results.runs.at(2).read_warnings, "");
  EXPECT_EQ(parse_record(output_of({"solve", "models/a.lp", "--json"})).read_warnings,
            results.runs[1].read_warnings);
  EXPECT_GT(results.runs.at(2).machine_speed, 0);
}

TEST_F(TrueRecords, AFileNameInLatin1CanBeRepeated) {
  fs::rename(folder / "models/m1.mps", folder / "caf\xe9 'n'.mps");
  output_of({"run", "caf\xe9 'n'.mps", "--methods", "auto", "--timing", "off", "--out", "r.json"});
  output_of({"run", "--like", "r.json", "--out", "like.json"});
  const std::string line =
      "ipmbench() { " IPMBENCH_PROGRAM " \"$@\"; }; " + results_in("r.json").context.command;
  EXPECT_EQ(run_program({"sh", "-c", line + " --out line.json"}, {.directory = folder.path()})
                .errors.find("ipmbench:"),
            std::string::npos);
  for (const char* const file : {"like.json", "line.json"}) {
    EXPECT_EQ(results_in(file).runs.at(0).instance, "café 'n'");
    EXPECT_EQ(results_in(file).runs.at(0).status, Status::optimal);
  }
}

TEST_F(TrueRecords, NoPeerOutlivesASolve) {
  write_peer("sleep 600 &\necho $! >child.part; mv child.part child\nwait\n");
  fs::create_directory(folder / "tmp");
  prepare = [] { setenv("TMPDIR", "tmp", 1); };
  for (const int signal : {SIGTERM, SIGKILL}) {
    const pid_t solve = start({"solve", "models/m1.mps", "--peer", "peer.json"});
    ASSERT_TRUE(eventually([&] { return exists("child"); }));
    const std::string command = "/proc/" + std::to_string(std::stoi(text_of("child"))) + "/cmdline";
    kill(solve, signal);
    finish(solve);
    EXPECT_TRUE(eventually([&] { return std::ifstream(command).get() == EOF; }));
    EXPECT_TRUE(fs::is_empty(folder / "tmp"));
    fs::remove(folder / "child");
  }
}

TEST_F(TrueRecords, QuoteAPeersErrorAndOfferNoSolverThatItsBuildLacks) {
  write_script("bin/highs",
               "echo 'ERROR: The HiPO solver was requested, but is unavailable'\necho Copyright\nexit 255\n");
  prepare = [&] { setenv("PATH", (folder / "bin").c_str(), 1); };
  expect_refusal({"solve", "models/m1.mps", "--method", "highs-ipx"}, "code 255: ERROR: The HiPO");
  expect_refusal(quick_run("highs-hipo", "r.json"), "this build of 'highs' cannot run highs-hipo");
  EXPECT_THAT(output_of({"list", "peers"}),
              testing::AllOf(HasSubstr("HiPO (not installed)"), HasSubstr("method IPX\n")));
}

TEST_F(TrueRecords, AProgramWithoutBaselinesSaysWhereItLooked) {
  expect_refusal({"table", "studdy"}, "there is no file or baseline 'studdy'");
  if (fs::exists(fs::path(build_info().data_folder) / "ipmbench/baselines"))
    GTEST_SKIP() << "it is installed";
  fs::copy_file(IPMBENCH_PROGRAM, folder / "copy");
  EXPECT_THAT(run_program({folder / "copy", "table", "study"}).errors,
              HasSubstr("finds no baselines in " + (folder / "baselines").string()));
}

}  // namespace
}  // namespace ipmbench
