#include "ipmbench/results/file/definitions.hpp"

#include <random>

#include "ipmbench/results/file/merge.hpp"
#include "ipmbench/results/file/run_settings.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/support/nearest_name.hpp"
#include "support/environment.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

MergeInput file_of_one_run(const std::string& method, const RunSettings& settings = {}) {
  MergeInput input{"a file", {}};
  input.results.context.settings = settings;
  input.results.context.methods = {method};
  input.results.context.instances = {{"set", "lp", "", ""}};
  Record& run = input.results.runs.emplace_back();
  run.set = "set";
  run.instance = "lp";
  run.method = method;
  run.settings = settings;
  return input;
}

TEST(Definitions, OldRecordsTakeTheirSettingsFromTheContext) {
  const Results old = load_results(source_file("tests/results/format-1.json"));
  for (const Record& run : old.runs) EXPECT_EQ(run.settings, old.context.settings);
  EXPECT_EQ(old.runs.at(1).parameters.at("radius"), "0.5");
  const std::string start = R"({"set": "s", "instance": "i", "method": "pcx-n2b", "status": "error")";
  EXPECT_EQ(parse_record(start + "}").parameters.at("centre"), "mean");
  EXPECT_EQ(parse_record(start + R"(, "parameters": {"centre": "target"}})").parameters.at("centre"),
            "target");
}

TEST(Definitions, AMergedSpecGivesBackTheSettingsOfItsRun) {
  const SpecPairs changes = {{"presolve", "off"},  {"presolve", "basic"}, {"scaling", "off"},
                             {"start", "centred"}, {"tolerance", "1e-6"}, {"memory-limit", "3G"},
                             {"blocking", "off"}};
  std::mt19937 engine(1);
  for (int trial = 0; trial < 30; ++trial) {
    std::vector<MergeInput> inputs;
    for (int file = 0; file < 3; ++file) {
      RunSettings settings;
      for (const auto& [key, value] : changes) {
        if (engine() % 2 == 0) set_setting(settings, key, value);
      }
      inputs.push_back(file_of_one_run("m", settings));
    }
    const Results merged = parse_results(format_results(combine_results(inputs)));
    for (const MergeInput& input : inputs) {
      EXPECT_EQ(std::ranges::count(merged.runs, input.results.context.settings, &Record::settings), 1);
    }
    for (const Record& run : merged.runs) {
      RunSettings meant = merged.context.settings;
      for (const auto& [key, value] : split_spec(run.method).pairs) set_setting(meant, key, value);
      EXPECT_EQ(meant, run.settings) << run.method;
    }
  }
}

TEST(Definitions, APeerIsNotNamedAfterASettingThatItNeverGot) {
  MergeInput peer =
      file_of_one_run("clp-barrier", Settings{.presolve = false, .tolerance = 1e-6, .time_limit = 300});
  peer.results.runs[0].shared_linear_algebra = false;
  EXPECT_EQ(merge_results({peer, file_of_one_run("m")}).runs.at(0).method, "clp-barrier:tolerance=1e-06");
}

TEST(Definitions, AChangedDefaultSplitsAName) {
  MergeInput before = file_of_one_run("m"), after = before;
  before.results.runs[0].parameters = {{"r", "1"}, {"same", "x"}};
  after.results.runs[0].parameters = {{"r", "2"}, {"same", "x"}, {"added", "y"}};
  const Context merged = merge_results({before, after}).context;
  EXPECT_THAT(merged.methods, ::testing::ElementsAre("m:r=1", "m:r=2"));
  EXPECT_THAT(merged.warnings.at(0), ::testing::HasSubstr("more than one definition"));
}

TEST(Suggestion, OffersOnlyWhatIsNear) {
  const std::vector<std::string> suites = {"study", "netlib", "kennington"};
  EXPECT_EQ(suggestion("netlb", suites), "did you mean 'netlib'?");
  EXPECT_EQ(suggestion("kenn", suites), "did you mean 'kennington'?");
  EXPECT_EQ(suggestion("./folder", suites), "the choices are study, netlib, kennington");
  EXPECT_EQ(suggestion("0.5", suites, "see the list"), "see the list");
}

}  // namespace
}  // namespace ipmbench
