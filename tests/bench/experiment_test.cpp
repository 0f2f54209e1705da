#include "ipmbench/bench/experiment.hpp"

#include <algorithm>
#include <cstring>
#include <random>

#include "bench/program.hpp"
#include "ipmbench/bench/runner/plan.hpp"
#include "ipmbench/bench/runner/sample.hpp"
#include "ipmbench/bench/runner/stored_trace.hpp"
#include "ipmbench/results/statistics/reading.hpp"
#include "ipmbench/support/text.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

using ::testing::ElementsAre;
using Experiments = ProgramTest;

/// Makes the method note its name in the file `order` once in each child process.
void register_noting(const std::string& name) {
  register_variant(name, [name, noted = std::make_shared<bool>()] {
    if (!std::exchange(*noted, true)) std::ofstream("order", std::ios::app) << name;
  });
}

TEST_F(Experiments, RepetitionsAreInterleavedAndSummarized) {
  write_models(1);
  prepare = [] {
    for (const char* name : {"a", "b", "c"}) register_noting(name);
  };
  output_of({"run", "models", "--methods", "a,b,c", "--repetitions", "3", "--out", "r.json"});
  EXPECT_EQ(text_of("order"), "abcbcacab");

  Record run = results_in("r.json").runs.at(0);
  ASSERT_EQ(run.cpu_samples.size(), 3);
  std::ranges::sort(run.cpu_samples);
  EXPECT_EQ(run.cpu_seconds, run.cpu_samples[1]);
  EXPECT_GE(run.cpu_spread, 0);
  EXPECT_EQ(run.phase_seconds.erase("read"), 1);
  double phases = 0;
  for (const auto& entry : run.phase_seconds) phases += entry.second;
  EXPECT_NEAR(phases, run.cpu_seconds, 1e-3 * run.cpu_seconds);
}

TEST_F(Experiments, FailedRunsAndThoseOverBudgetAreNotRepeated) {
  write_models(1);
  prepare = [] { register_noting("a"); };
  output_of({"run", "models", "--methods", "a", "--iteration-limit", "1", "--out", "failed.json"});
  EXPECT_EQ(text_of("order"), "a");
  output_of({"run", "models", "--methods", "a", "--repetition-budget", "1e-9", "--out", "slow.json"});
  EXPECT_EQ(text_of("order"), "aa");
}

TEST_F(Experiments, KeptTracesChangeNoCount) {
  output_of({"run", "--instances", "builtin/staircase-s", "--methods", "pcx-n2a", "--repetitions", "1",
             "--keep-traces", "--out", "r.json"});
  const Record traced = results_in("r.json").runs.at(0);
  const Record plain =
      parse_record(output_of({"solve", "builtin/staircase-s", "--method", "pcx-n2a", "--json"}));
  EXPECT_EQ(traced.solves, plain.solves);
  EXPECT_EQ(traced.objective, plain.objective);
  EXPECT_EQ(traced.expected_status, Status::optimal);
  EXPECT_FALSE(disagrees_with_catalog(traced));
  ASSERT_FALSE(traced.trace.empty());
  EXPECT_EQ(traced.trace.back().iteration, traced.iterations);
  EXPECT_NEAR(traced.trace.back().path_length, traced.path_length, 0.01 * traced.path_length);
  ASSERT_TRUE(traced.step_region);
  EXPECT_EQ(traced.step_region->iteration, 5);
  EXPECT_THAT(text_of("r.json"), Not(HasSubstr(folder.path().string())));
}

TEST(CombineSamples, AnInterruptedSampleDoesNotSetThePhases) {
  std::vector<Record> samples(3);
  for (int i = 0; i < 3; ++i) {
    samples[i].status = Status::optimal;
    samples[i].cpu_seconds = samples[i].wall_seconds = 2 + 2 * i;
    samples[i].phase_seconds = {{"read", 7}, {"factor", 1 + i}, {"solve", 1 + i}};
  }
  samples[1].wall_seconds = 40;
  samples[1].phase_seconds = {{"read", 7}, {"factor", 0.2}, {"solve", 3.8}};
  EXPECT_EQ(combine_samples(samples).phase_seconds,
            (std::map<std::string, double>{{"read", 7}, {"factor", 2}, {"solve", 2}}));
}

TEST(CombineSamples, ARepetitionThatLosesTheVertexIsTheResult) {
  Record with_vertex;
  with_vertex.status = Status::optimal;
  with_vertex.settings.crossover = true;
  with_vertex.cpu_seconds = with_vertex.wall_seconds = 0.5;
  Record cut_short = with_vertex;
  with_vertex.crossover_iterations = 7;
  cut_short.cpu_seconds = 0.25;
  cut_short.note = "no vertex";
  EXPECT_FALSE(has_enough({with_vertex, with_vertex}, with_vertex.settings));
  EXPECT_TRUE(has_enough({with_vertex, cut_short}, with_vertex.settings));
  const Record combined = combine_samples({with_vertex, cut_short});
  EXPECT_TRUE(standing_of(combined) == Standing::without_vertex);
  EXPECT_EQ(combined.note, "no vertex (in repetition 2)");
}

TEST(ThinTrace, KeepsBothEndsAndTheWholePathLength) {
  for (const int length : {1, 2, 59, 60, 61, 119, 5000}) {
    TraceRecorder recorder;
    for (int i = 0; i < length; ++i)
      recorder.add({.iteration = i, .path_length = i > 0 ? 2 : kUnknown, .work = {}}, 1);
    const std::vector<TracePoint> trace = recorder.thinned();
    ASSERT_EQ(trace.size(), std::min(length, 60));
    EXPECT_EQ(trace.front().iteration, 0);
    EXPECT_EQ(trace.back().iteration, length - 1);
    for (std::size_t i = 1; i < trace.size(); ++i) EXPECT_EQ(trace[i].path_length, 2 * trace[i].iteration);
  }
}

TEST(ThinTrace, KeepsTheFirstRowToMeetEachPowerOfTen) {
  TraceRecorder recorder;
  for (int i = 0; i < 5000; ++i)
    recorder.add({.iteration = i, .work = {}}, i == 7 ? 0.05 : i == 11 ? 1e-4 : i == 13 ? 2e-4 : 1);
  const std::vector<TracePoint> trace = recorder.thinned();
  ASSERT_EQ(trace.size(), 62);
  EXPECT_EQ(trace[1].iteration, 7);
  EXPECT_EQ(trace[2].iteration, 11);
}

TEST_F(Experiments, ShardsMergeIntoTheWhole) {
  write_models(3);
  output_of(quick_run("pcx-r,pcx-sn", "whole.json"));
  output_of(quick_run("pcx-r,pcx-sn", "1.json", {"--shard", "1/2"}));
  output_of(quick_run("pcx-r,pcx-sn", "2.json", {"--shard", "2/2"}));
  output_of({"merge", "2.json", "1.json", "--out", "merged.json"});
  const Results whole = results_in("whole.json"), merged = results_in("merged.json");
  EXPECT_TRUE(merged.context.complete);
  EXPECT_EQ(merged.context.command, whole.context.command);
  EXPECT_TRUE(std::ranges::equal(merged.runs, whole.runs, [](const Record& a, const Record& b) {
    return run_key(a) == run_key(b) && a.solves == b.solves && a.objective == b.objective;
  }));

  EXPECT_THAT(ipmbench({"merge", "1.json", "--out", "half.json"}).errors,
              HasSubstr("2 of 6 runs are missing"));
  output_of({"run", "--like", "half.json", "--out", "half.json", "--resume"});
  EXPECT_EQ(results_in("half.json").runs.size(), 6);
}

TEST_F(Experiments, LikeAndTheStoredCommandRepeatARun) {
  write_models(1);
  output_of(quick_run("pcx-n2a:radius=0.5", "first.json",
                      {"--stop", "pcx", "--memory-limit", "1.5G", "--keep-traces"}));
  Results first = results_in("first.json");
  first.context.processor = "an abacus";
  save_results(first, folder / "first.json");
  EXPECT_THAT(ipmbench({"run", "--like", "first.json", "--out", "like.json"}).errors,
              HasSubstr("processor: an abacus, then"));

  const std::string command = first.context.command.substr(std::strlen("ipmbench ")) + " --out command.json";
  const auto words = split_at(command, ' ');
  output_of(Words(words.begin(), words.end()));
  for (const char* file : {"like.json", "command.json"}) {
    EXPECT_THAT(experiment_differences(first.context, results_in(file).context), ::testing::IsEmpty());
  }
}

TEST(ExperimentLike, NamesAWholeSuite) {
  const Context study = make_plan({}, {}).context;
  EXPECT_EQ(study.command,
            "ipmbench run --suite study --methods "
            "pcx-r,pcx-sn,pcx-sn:alpha=search,pcx-n2a,pcx-n2b,potra,long-step --presolve on");
  EXPECT_EQ(make_plan(experiment_like(study), {}).context.command, study.command);
}

TEST_F(Experiments, ABadOneIsRefusedBeforeAnyWork) {
  write_models(1);
  const auto refuse = [&](const std::string& methods, const Words& more, const std::string& cause) {
    expect_refusal(quick_run(methods, "r.json", more), cause);
    EXPECT_FALSE(exists("r.json"));
  };
  refuse("pcx-r,potre", {}, "potra");
  refuse("pcx-r,pcx-n2a:radius=7", {}, "radius");
  refuse("pcx-r,,potra", {}, "empty item");
  refuse("pcx-r", {"--suite", "studdy"}, "study");
  refuse("pcx-r", {"--instances", "greenbea"}, "netlib/greenbea");
  refuse("pcx-r", {"absent.mps"}, "absent.mps");
  refuse("pcx-r", {"--shard", "0/2"}, "I from 1 to N");
  refuse("pcx-r", {"--shard", "3/2"}, "I from 1 to N");
  refuse("pcx-r", {"--shard", "2"}, "I/N");
  refuse("pcx-r", {"--jobs", "0"}, "jobs");
  refuse("pcx-r", {"--time-limit", "-1"}, "limit");
  refuse("pcx-r", {"--ordering", "best"}, "metis");
  refuse("pcx-r", {"--resume", "--overwrite"}, "do not go together");
  expect_refusal({"run", "models"}, "needs --out");
  expect_refusal(quick_run("pcx-r", "models"), "not a regular file");
}

TEST_F(Experiments, FilesOfOneNameAreToldApart) {
  const std::string model = read_file(case_file("comments.mps"));
  for (const char* file : {"models/a/x.mps", "models/b/x.MPS", "models/y\xff.mps", "models/notes.txt"})
    folder.write(file, model);
  output_of(quick_run("pcx-r", "r.json", {"./models/a/x.mps"}));
  output_of(quick_run("pcx-r", "r.json", {"--resume"}));
  Words names;
  for (const Record& run : results_in("r.json").runs) names.push_back(run.instance);
  EXPECT_THAT(names, ElementsAre("models/a/x.mps", "models/b/x.MPS", "y\u00FF"));
}

TEST_F(Experiments, ANameCannotSteerTheTerminal) {
  folder.write("models/a\n\x1b[2Jb.mps", read_file(case_file("comments.mps")));
  EXPECT_THAT(ipmbench(quick_run("pcx-r", "r.json")).errors, HasSubstr("models/a  [2Jb"));
}

TEST_F(Experiments, AFileExpandsItsGridsAndYieldsToFlags) {
  write_models(1);
  folder.write("sub/e.json", R"({"files": ["../models"], "settings": {"repetitions": 4, "presolve": false},
      "methods": ["pcx-r", {"name": "pcx-n2a", "grid": {"radius": [0.25, 0.5]}}, "pcx-r"]})");
  output_of({"run", "--experiment", "sub/e.json", "--repetitions", "1", "--out", "r.json"});
  const Context context = results_in("r.json").context;
  EXPECT_THAT(context.methods, ElementsAre("pcx-r", "pcx-n2a:radius=0.25", "pcx-n2a:radius=0.5"));
  EXPECT_EQ(context.settings.repetitions, 1);
  EXPECT_FALSE(context.settings.presolve);

  const auto load = [&](const char* text) { return load_experiment(folder.write("e.json", text)); };
  EXPECT_THAT(load(R"({"methods": [{"name": "m", "grid": {"z": [1, 2], "a": ["x", "y"]}}]})").methods,
              ElementsAre("m:z=1:a=x", "m:z=1:a=y", "m:z=2:a=x", "m:z=2:a=y"));
  EXPECT_INPUT_ERROR(load(R"({"method": ["pcx-r"]})"), "did you mean 'methods'");
  EXPECT_INPUT_ERROR(load(R"({"settings": {"time-limit": 1}})"), "did you mean 'time_limit'");
  EXPECT_INPUT_ERROR(load(R"({"settings": {"repetitions": 1.5}})"), "whole number");
  EXPECT_INPUT_ERROR(load(R"({"suites": "study"})"), "suites: expected an array");
  EXPECT_INPUT_ERROR(load(R"({"methods": []})"), "methods: the list is empty");
  EXPECT_INPUT_ERROR(load(R"({"suites": ["a"], "suites": ["b"]})"), "given twice");
  EXPECT_INPUT_ERROR(load(R"({"format": 1, "runs": []})"), "--like");
  EXPECT_INPUT_ERROR(load("{"), "e.json: not valid JSON");
}

TEST(ExampleExperiments, AreAllValid) {
  int examples = 0;
  for (const auto& file : std::filesystem::directory_iterator(source_file("examples/experiments"))) {
    EXPECT_GT(make_plan(load_experiment(file.path()), {}).context.methods.size(), 1) << file;
    ++examples;
  }
  EXPECT_GE(examples, 3);
}

TEST(RunExperiment, NeedsNoFile) {
  Experiment experiment;
  experiment.files = {case_file("comments.mps")};
  experiment.methods = {"pcx-r"};
  const Results results = run_experiment(experiment);
  EXPECT_NEAR(results.runs.at(0).objective, 62, 1e-5);
  EXPECT_EQ(results.runs.at(0).cpu_samples.size(), experiment.settings.repetitions);
}

TEST(ShellLine, GivesTheWordsBackToAShell) {
  std::mt19937 engine(1);
  const std::string_view letters = "ab '\"\\$`*?~#;&|<>(){}=\n";
  Words words = {"printf", "%s/"};
  std::string expected;
  for (int count = 0; count < 200; ++count) {
    std::string& word = words.emplace_back();
    while (engine() % 4 != 0) word += letters[engine() % letters.size()];
    expected += word + "/";
  }
  const TemporaryFolder folder;
  EXPECT_EQ(run_program({"sh", "-c", shell_line(words)}, {.directory = folder.path()}).output, expected);
}

}  // namespace
}  // namespace ipmbench
