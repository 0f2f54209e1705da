#include "bench/program.hpp"
#include "ipmbench/bench/runner/environment.hpp"
#include "ipmbench/bench/runner/plan.hpp"
#include "ipmbench/results/file/run_settings.hpp"
#include "ipmbench/results/statistics/split.hpp"

namespace ipmbench {
namespace {

using ::testing::ElementsAre;
using SpecSettings = ProgramTest;

Words ids_in(const Context& context) {
  Words ids;
  for (const InstanceEntry& entry : context.instances) ids.push_back(instance_id(entry));
  return ids;
}

TEST_F(SpecSettings, ActAsTheirFlagsDo) {
  const auto solved = [&](const Words& more) {
    Words words = {"solve", "builtin/staircase-s", "--json"};
    words.insert(words.end(), more.begin(), more.end());
    return parse_record(ipmbench(words).output);
  };
  const Record plain = solved({"--method", "pcx-r"});
  for (const auto& [key, value] : SpecPairs{{"presolve", "off"},
                                            {"scaling", "off"},
                                            {"start", "centred"},
                                            {"tolerance", "1e-3"},
                                            {"iteration-limit", "2"}}) {
    const Record in_spec = solved({"--method", "pcx-r:" + key + "=" + value});
    const Record by_flag = solved({"--method", "pcx-r", "--" + key, value});
    EXPECT_EQ(in_spec.settings, by_flag.settings) << key;
    EXPECT_EQ(in_spec.solves, by_flag.solves) << key;
    EXPECT_EQ(in_spec.objective, by_flag.objective) << key;
    EXPECT_NE(in_spec.objective, plain.objective) << key;
  }
  EXPECT_EQ(solved({"--method", "pcx-r:presolve=on", "--presolve", "off"}).objective, plain.objective);
  EXPECT_EQ(solved({"--method", "pcx-r:presolve=basic"}).settings.reductions, Reductions::basic);
  EXPECT_EQ(solved({"--method", "pcx-n2b"}).parameters.at("centre"), "target");
  EXPECT_FALSE(plain.kernels.empty());
}

TEST_F(SpecSettings, AMethodsOwnParameterComesFirst) {
  prepare = [] {
    const MethodSpec base = parse_spec("pcx-r");
    register_method({"own", "", {choice_parameter("start", {"cold", "warm"}, "")}, [base](const Parameters&) {
                       return base.method.create(base.parameters);
                     }});
  };
  const Record run =
      parse_record(output_of({"solve", "builtin/staircase-s", "--json", "--method", "own:start=warm"}));
  EXPECT_EQ(run.parameters.at("start"), "warm");
  EXPECT_EQ(to_string(run.settings.start), "method");
}

TEST_F(SpecSettings, AFaultIsRefusedBeforeAnyRunWithWhatToType) {
  write_models(1);
  const auto refuse = [&](const std::string& methods, const Words& more, const std::string& cause) {
    expect_refusal(quick_run(methods, "r.json", more), cause);
    EXPECT_FALSE(exists("r.json"));
  };
  refuse("pcx-r,karmarkar:formulation=embedding", {}, "method 'karmarkar:formulation=embedding'");
  refuse("pcx-r:presolv=off", {}, "did you mean 'presolve'");
  refuse("pcx-r:presolve=some", {}, "or basic");
  refuse("pcx-r:repetitions=3", {}, "the choices are");
  refuse("pcx-r:tolerance=2", {}, "between 0 and 1");
  refuse("pcx-n2a:radius=0.25,0.5", {}, "write pcx-n2a:radius=0.25,pcx-n2a:radius=0.5");
  refuse("pcx-n2a:radius=0.25,presolve=off", {}, "write pcx-n2a:radius=0.25:presolve=off");
  refuse("simplex", {}, "`list methods`");
  refuse("pcx-r", {"--suite", "./models"}, "`run ./models`");
  refuse("pcx-r", {"--instances", "nothing-like-it"}, "`list instances`");
}

TEST_F(SpecSettings, ResultsThatDifferInThemMergeAndResume) {
  write_models(2);
  output_of(quick_run("pcx-r", "off.json", {"--presolve", "off"}));
  output_of(quick_run("pcx-r", "on.json"));
  output_of({"merge", "off.json", "on.json", "--out", "both.json"});
  const Results both = results_in("both.json");
  EXPECT_THAT(both.context.methods, ElementsAre("pcx-r:presolve=off", "pcx-r"));
  EXPECT_TRUE(both.context.complete);
  EXPECT_FALSE(both.runs.at(0).settings.presolve);
  EXPECT_THAT(ipmbench({"run", "--like", "both.json", "--out", "both.json", "--resume"}).errors,
              HasSubstr("4 runs are done already"));
}

TEST_F(SpecSettings, AnotherDefinitionOfANameIsToldAndNotResumed) {
  write_models(1);
  output_of(quick_run("pcx-r:start=centred", "r.json"));
  Results old = results_in("r.json");
  old.context.methods = {"pcx-r"};
  old.runs.at(0).method = "pcx-r";
  save_results(old, folder / "r.json");
  const std::string told = "pcx-r stands for two definitions: start=centred, then start=shifted";
  EXPECT_THAT(ipmbench({"run", "--like", "r.json", "--out", "new.json"}).errors, HasSubstr(told));
  EXPECT_THAT(ipmbench({"compare", "r.json", "new.json"}).output, HasSubstr(told));
  expect_refusal(quick_run("pcx-r", "r.json", {"--resume"}), told);
  output_of({"merge", "r.json", "new.json", "--out", "both.json"});
  EXPECT_THAT(results_in("both.json").context.methods,
              ElementsAre("pcx-r:start=centred", "pcx-r:start=shifted"));
}

TEST_F(SpecSettings, PartsShareOneFile) {
  write_models(3);
  folder.write("e.json", R"({"files": ["models"], "settings": {"repetitions": 2}, "parts": [
      {"name": "timed", "without": ["m3"], "methods": ["pcx-r"]},
      {"name": "counts", "jobs": 2, "settings": {"timing": false},
       "methods": ["pcx-r", {"name": ["pcx-r", "pcx-sn"], "grid": {"scaling": [false]}}]},
      {"without": ["m1", "m2"], "methods": ["pcx-r"], "settings": {"stop": "pcx", "time_limit": 9, "timing": false}}]})");
  output_of({"run", "--experiment", "e.json", "--out", "r.json"});
  const Results whole = results_in("r.json");
  EXPECT_THAT(whole.context.methods,
              ElementsAre("pcx-r", "pcx-r:scaling=off", "pcx-sn:scaling=off", "pcx-r:stop=pcx"));
  ASSERT_EQ(whole.runs.size(), 10);
  for (const Record& run : whole.runs) {
    EXPECT_EQ(run.cpu_samples.size(), run.method == "pcx-r" && run.instance != "m3" ? 2 : 0);
  }
  EXPECT_EQ(whole.runs.back().settings.time_limit, 9);
  EXPECT_EQ(select_part(whole, "timed").runs.size(), 2);

  for (const std::string shard : {"1", "2"}) {
    output_of({"run", "--like", "r.json", "--shard", shard + "/2", "--out", shard + ".json"});
  }
  output_of({"merge", "1.json", "2.json", "--out", "merged.json"});
  const Results merged = results_in("merged.json");
  EXPECT_TRUE(merged.context.complete);
  EXPECT_EQ(merged.context.parts, whole.context.parts);
  EXPECT_EQ(merged.runs.size(), 10);
  expect_refusal({"run", "--experiment", "e.json", "--timing", "off", "--resume", "--out", "r.json"},
                 "timing");
}

TEST_F(SpecSettings, ResumeTakesAdditionsAndKeepsStoredNames) {
  write_models(2);
  output_of({"run", "models/m2.mps", "--methods", "pcx-r", "--repetitions", "1", "--out", "r.json"});
  const std::string kept = format_record(results_in("r.json").runs.at(0));
  output_of(quick_run("pcx-r,pcx-sn", "r.json", {"--resume"}));
  const Results results = results_in("r.json");
  EXPECT_THAT(ids_in(results.context), ElementsAre("user/m2", "user/m1"));
  EXPECT_EQ(results.runs.size(), 4);
  EXPECT_EQ(format_record(results.runs.at(0)), kept);
}

TEST_F(SpecSettings, EachFolderIsASet) {
  Experiment experiment;
  for (const char* name : {"a/lps/", "b/lps", "netlib"}) {
    folder.write(std::string(name) + "/x.mps", read_file(case_file("comments.mps")));
    experiment.files.push_back(folder / name);
  }
  const Context context = make_plan(experiment, {}).context;
  EXPECT_THAT(ids_in(context), ElementsAre("lps/x", "lps-2/x", "netlib-2/x"));
  EXPECT_EQ(make_plan(experiment_like(context), {}).context.instances, context.instances);
}

TEST_F(SpecSettings, TheStudyHasTheBasicPresolveUnlessTold) {
  // The shard is empty, so no instance is needed.
  const auto command_with = [&](Words words) {
    words.insert(words.begin(), {"run", "--shard", "99/99", "--out", "r.json", "--overwrite"});
    output_of(words);
    return results_in("r.json").context.command;
  };
  EXPECT_THAT(command_with({}), HasSubstr("--presolve basic"));
  EXPECT_THAT(command_with({"--presolve", "on"}), HasSubstr("--presolve on"));
  EXPECT_THAT(command_with({"--like", "r.json"}), HasSubstr("--presolve on"));
  folder.write("e.json", R"({"settings": {"presolve": true}})");
  EXPECT_THAT(command_with({"--experiment", "e.json"}), HasSubstr("--presolve on"));
  EXPECT_THAT(command_with({"--suite", "study", "--instances", "afiro"}), HasSubstr("--presolve basic"));
  EXPECT_THAT(command_with({"--suite", "builtin"}), Not(HasSubstr("--presolve")));
  EXPECT_THAT(output_of({"run", "--help"}), HasSubstr("[basic in a run that has the suite study"));
}

TEST(InstanceNames, TheSidesOfASplitMakeTheWhole) {
  Experiment experiment;
  const Words whole = ids_in(make_plan(experiment, {}).context);
  Words sides;
  for (const char* split : {"tuning:seed=3", "test:seed=3"}) {
    experiment.split = split;
    for (const InstanceEntry& entry : make_plan(experiment, {}).context.instances) {
      EXPECT_TRUE(parse_split(split).contains(entry.name));
      sides.push_back(instance_id(entry));
    }
  }
  EXPECT_THAT(sides, ::testing::UnorderedElementsAreArray(whole));
}

TEST(InstanceNames, MayBeInCapitals) {
  Experiment experiment;
  experiment.instances = {"AFIRO", "netlib/PILOT.JA", "sc205"};
  EXPECT_THAT(ids_in(make_plan(experiment, {}).context),
              ElementsAre("netlib/afiro", "netlib/pilot.ja", "netlib/sc205"));
}

TEST_F(SpecSettings, AnExperimentFileMayBeUtf16) {
  std::string wide = "\xff\xfe";
  for (const char letter : std::string(R"({"methods": ["potra"]})")) wide += {letter, '\0'};
  EXPECT_THAT(load_experiment(folder.write("e.json", wide)).methods, ElementsAre("potra"));
}

TEST_F(SpecSettings, RelaxedIntegersAreInTheRecord) {
  folder.write("m.lp", "Minimize\n x + y + z\nSubject To\n x + y + z >= 0.5\nGeneral\n x y\nEnd\n");
  EXPECT_EQ(parse_record(output_of({"solve", "m.lp", "--json"})).relaxed_integers, 2);
}

TEST(ProcessorName, TellsArmCoresApart) {
  const auto core = [](const std::string& part) {
    return "CPU implementer\t: 0x41\nCPU variant\t: 0x3\nCPU part\t: " + part + "\nCPU revision\t: 1\n\n";
  };
  EXPECT_EQ(processor_name(core("0xd0c") + core("0xd0c"), "aarch64"),
            "aarch64 (implementer 0x41, part 0xd0c, variant 0x3, revision 1)");
  EXPECT_THAT(processor_name(core("0xd05") + core("0xd0b"), "aarch64"), HasSubstr("part 0xd05/0xd0b"));
  EXPECT_EQ(processor_name("cpu family\t: 25\nmodel\t\t: 1\nmodel name\t: AMD EPYC\n", "x86_64"),
            "AMD EPYC (family 25, model 1)");
  EXPECT_EQ(processor_name("", "s390x"), "s390x");
}

}  // namespace
}  // namespace ipmbench
