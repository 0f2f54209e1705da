#include "bench/program.hpp"

namespace ipmbench {
namespace {

/// The only programs on PATH are scripts that stand for Slurm's. Job N leaves its arguments in the file N.
class MockSlurm : public ProgramTest {
 protected:
  void SetUp() override {
    write_models(3);
    install("sbatch",
            "job=1; while [ -e $job ]; do job=$((job + 1)); done\n"
            "if [ -e refuse$job ]; then echo 'sbatch: error: invalid partition' >&2; exit 1; fi\n"
            "echo \" $* $SBATCH_ARRAY_INX\" >$job; echo \"$job;cluster\"");
    prepare = [this] {
      setenv("PATH", (folder / "bin").c_str(), 1);
      setenv("SBATCH_ARRAY_INX", "7-9", 1);
    };
  }

  void install(const std::string& name, const std::string& script) {
    std::filesystem::permissions(folder.write("bin/" + name, "#!/bin/sh\n" + script + "\n"),
                                 std::filesystem::perms::owner_all);
  }

  static Words submission(Words more = {}) {
    more.insert(more.end(), {"--slurm", "3"});
    return quick_run("pcx-r", "r.json", more);
  }
};

TEST_F(MockSlurm, TheMergeKeepsItsDependencyAndIsNoArray) {
  for (const Words& spelling : {Words{"--sbatch=--dependency=afterok:77", "--sbatch=--array=1-3%2"},
                                Words{"--sbatch=-d", "--sbatch=afterok:77", "--sbatch=-a%2"},
                                Words{"--sbatch=--dep=afterok:77", "--sbatch=--arr", "--sbatch=1-3%2"}}) {
    for (const char* file : {"1", "2", "r.json.shards"}) std::filesystem::remove_all(folder / file);
    Words more = spelling;
    more.emplace_back("--sbatch=--time=5");
    output_of(submission(more));
    for (const char* option : {" --array=1-3%2 ", " --dependency=afterok:77 ", " --time=5 "}) {
      EXPECT_THAT(text_of("1"), HasSubstr(option));
    }
    for (const char* option : {" --dependency=afterok:1 ", " --time=5 "})
      EXPECT_THAT(text_of("2"), HasSubstr(option));
    for (const char* option : {"afterok:77", "%2", "--array", " 7-9"})
      EXPECT_THAT(text_of("2"), Not(HasSubstr(option)));
  }
  expect_refusal(submission({"--overwrite", "--sbatch=--array=0-3"}), "beyond the shards 1-3");
}

TEST_F(MockSlurm, AShardAsksForItsMemoryUnlessTheUserDoes) {
  output_of(submission({"--memory-limit", "1G", "--jobs", "2", "--threads", "3"}));
  EXPECT_THAT(text_of("1"), HasSubstr(" --mem=2304M "));
  EXPECT_THAT(text_of("1"), HasSubstr(" --cpus-per-task=6 "));
  output_of(submission({"--overwrite", "--sbatch=--mem-per-cpu=1G"}));
  EXPECT_THAT(text_of("3"), Not(HasSubstr("--mem=")));
}

TEST_F(MockSlurm, TooManyShardsAreToldBeforeSubmitting) {
  install("scontrol", "echo 'MaxArraySize            = 3'");
  expect_refusal(submission(), "MaxArraySize of 3 allows; use --slurm 2");
  EXPECT_FALSE(exists("1"));
  install("scontrol", "echo 'MaxArraySize            = 4'");
  output_of(submission());
}

TEST_F(MockSlurm, ARefusalLeavesEverythingAsItWas) {
  folder.write("refuse1", "");
  expect_refusal(submission(), "invalid partition");
  EXPECT_FALSE(exists("r.json.shards"));
  std::filesystem::rename(folder / "refuse1", folder / "refuse4");
  output_of(submission());

  folder.write("r.json.shards/shard-1-of-3.json", "hours of work");
  const std::string plan = text_of("r.json.shards/plan.json");
  install("scancel", "echo $1 >cancelled");
  expect_refusal(submission({"--overwrite", "--scaling", "off"}), "merge.sh");
  EXPECT_EQ(text_of("cancelled"), "3\n");
  EXPECT_EQ(text_of("r.json.shards/shard-1-of-3.json"), "hours of work");
  EXPECT_EQ(text_of("r.json.shards/plan.json"), plan);
}

}  // namespace
}  // namespace ipmbench
