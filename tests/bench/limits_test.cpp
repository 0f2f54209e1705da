// Input past a limit is refused at once and by name, and a lack of memory is a message.
#include <fmt/format.h>
#include <sys/resource.h>

#include <filesystem>
#include <numeric>

#include "ipmbench/bench/build_info.hpp"
#include "program.hpp"

namespace ipmbench {
namespace {

class InputLimits : public ProgramTest {
 protected:
  void SetUp() override { write_models(1); }

  static std::string grid_of(int count, const std::string& method) {
    std::vector<int> seeds(count);
    std::iota(seeds.begin(), seeds.end(), 1);
    return fmt::format(R"({{"name": "{}", "grid": {{"permute": [{}]}}}})", method, fmt::join(seeds, ","));
  }
  void expect_experiment_refused(const std::string& text, const std::string& cause) {
    folder.write("e.json", text);
    expect_refusal({"run", "--experiment", "e.json", "--out", "r.json"}, cause);
  }
};

TEST_F(InputLimits, EachKindOfFileHasOne) {
  std::filesystem::resize_file(folder.write("zeros", ""), std::uintmax_t{3} << 30);
  const std::string model = "models/m1.mps";
  for (const auto& [words, limit] : std::vector<std::pair<Words, std::string>>{
           {{"table", "zeros"}, "2 GiB for a results file"},
           {{"run", "--like", "zeros", "--out", "r.json"}, "2 GiB for a results file"},
           {{"run", model, "--resume", "--out", "zeros"}, "2 GiB for a results file"},
           {{"run", "--experiment", "zeros", "--out", "r.json"}, "16 MiB for an experiment file"},
           {{"solve", model, "--peer", "zeros"}, "16 MiB for a peer file"},
           {{"solve", model, "--warm-start", "zeros"}, "2 GiB for a solution"},
           {{"check", model, "zeros"}, "2 GiB for a solution"},
           {{"solve", "zeros"}, "1 GiB for a model"},
           {{"solve", "zeros", "--json"}, "1 GiB for a model"},
           {{"run", "zeros", "--out", "r.json"}, "1 GiB for a model"}}) {
    expect_refusal(words, "zeros: larger than the limit of " + limit);
  }
  expect_refusal({"solve", model, "--peer", "/dev/zero"}, "/dev/zero: larger than the limit of 16 MiB");
  EXPECT_FALSE(exists("r.json"));
}

TEST_F(InputLimits, ThoseOnAnExperimentHoldForTheWholeFile) {
  const std::string first = grid_of(6000, "pcx-r"), second = grid_of(6000, "pcx-sn");
  expect_experiment_refused(fmt::format(R"({{"methods": [{}, {}]}})", first, second),
                            "e.json: methods: more than the limit of 10000 SPECs");
  expect_experiment_refused(
      fmt::format(R"({{"parts": [{{"methods": [{}]}}, {{"methods": [{}]}}]}})", first, second),
      "e.json: parts: more than the limit of 10000 SPECs");
  expect_experiment_refused(fmt::format(R"({{"parts": [{}]}})", fmt::join(Words(1001, "{}"), ",")),
                            "limit of 1000 parts");
  expect_experiment_refused(
      fmt::format(R"({{"methods": [{}], "settings": {{"permutations": 1000}}}})", first),
      "limit of 1000000 runs");
  expect_refusal(
      {"run", "--suite", "netlib", "--methods", "all", "--permutations", "1000", "--out", "r.json"},
      "limit of 1000000 runs");
}

TEST_F(InputLimits, RunningOutOfMemoryIsAMessage) {
  if (build_info().sanitized) GTEST_SKIP() << "the sanitizers need all the address space";
  output_of(quick_run("pcx-r", "r.json"));
  Results results = results_in("r.json");
  for (int k = 1; k < 5000; ++k)
    results.runs.emplace_back(Record(results.runs.front())).instance += std::to_string(k);
  save_results(results, folder / "many.json");
  int refusals = 0;
  for (const int megabytes : {16, 24, 32, 40}) {
    const std::string line = fmt::format("ulimit -d {}; exec {} table many.json --only failures",
                                         1000 * megabytes, IPMBENCH_PROGRAM);
    const ProgramResult result = run_program({"sh", "-c", line}, {.directory = folder.path()});
    if (result.exit_code == 0) continue;
    ++refusals;
    EXPECT_EQ(result.exit_code, 2) << megabytes;
    EXPECT_THAT(result.errors, HasSubstr("out of memory"));
  }
  EXPECT_GE(refusals, 2);
}

}  // namespace
}  // namespace ipmbench
