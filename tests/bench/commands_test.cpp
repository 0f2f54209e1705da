#include <algorithm>

#include "bench/program.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/results/file/json.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

using Commands = ProgramTest;

TEST_F(Commands, EachHasHelpWithAnExample) {
  const std::string overview = output_of({"--help"});
  for (const std::string name : {"solve", "run", "table", "compare", "report", "findings", "sensitivity",
                                 "list", "fetch", "generate", "merge", "export"}) {
    EXPECT_THAT(overview, HasSubstr("ipmbench " + name + " "));
    EXPECT_THAT(output_of({name, "--help"}), HasSubstr("Examples:\n  ipmbench " + name + " "));
  }
  EXPECT_THAT(output_of({"--version"}), ::testing::ContainsRegex("^ipmbench [0-9]+\\.[0-9]+\\.[0-9]+ "));
}

TEST_F(Commands, NoOutputReplacesAnInputOrAnotherOutput) {
  write_models(1);
  const std::string model = text_of("models/m1.mps");
  expect_refusal({"run", "models", "--out", "models/m1.mps", "--overwrite"}, "over the input");
  EXPECT_EQ(text_of("models/m1.mps"), model);
  folder.write("e.json", "{}");
  expect_refusal({"run", "--experiment", "e.json", "--out", "e.json", "--overwrite"}, "over the input");
  expect_refusal({"run", "models", "--out", "-"}, "must be a file");
  expect_refusal({"solve", "models/m1.mps", "--solution", "x", "--trace", "x"}, "the same file");
}

TEST_F(Commands, AMemberIsNamedThroughAnySuiteThatHasIt) {
  expect_refusal({"solve", "study/bandn"}, "did you mean 'study/bandm'");
  output_of({"run", "builtin/staircase-s", "--methods", "auto", "--repetitions", "1", "--out", "r.json"});
  EXPECT_EQ(results_in("r.json").runs.at(0).set, "builtin");
}

TEST_F(Commands, BadUsageNamesItsCause) {
  const std::string model = case_file("comments.mps");
  expect_refusal({}, "Usage");
  expect_refusal({"solv"}, "did you mean 'solve'");
  expect_refusal({"solve"}, "usage: ipmbench solve FILE");
  expect_refusal({"solve", model, "extra"}, "unexpected argument 'extra'");
  expect_refusal({"solve", model, "--metod", "auto"}, "did you mean '--method'");
  expect_refusal({"solve", model, "--method"}, "--method");
  expect_refusal({"solve", model, "--trace", "--json"}, "--trace");
  expect_refusal({"solve", model, "--method", "pcx-r", "--method", "auto"}, "twice");
  expect_refusal({"solve", model, "--method", "pcx-snn"}, "pcx-sn");
  expect_refusal({"solve", model, "--method", "clp-barier"}, "did you mean 'clp-barrier'");
  expect_refusal({"solve", model, "--tolerance", "nan"}, "tolerance must be a finite number");
  expect_refusal({"solve", model, "--threads", "1.5"}, "threads must be a whole number");
  expect_refusal({"solve", model, "--memory-limit", "-1"}, "a size such as");
  expect_refusal({"solve", model, "--solution", "nowhere/x.json"}, "cannot write nowhere/x.json");
  expect_refusal({"solve", "absent.mps"}, "absent.mps");
  expect_refusal({"solve", case_file("err_bad_number.mps")}, "err_bad_number.mps");
  expect_refusal({"table", model}, "not valid JSON");
  expect_refusal({"list", "things"}, "cannot list 'things'");
  expect_refusal({"fetch", "netlb"}, "netlib");
  expect_refusal({"export", model}, "needs --format");
  expect_refusal({"generate", "staircase", "--out", "plan.mps.gz"}, "not compressed");
}

TEST_F(Commands, SolvePrintsOnlyTheRecordWhenAsked) {
  const std::string model = case_file("comments.mps");
  const Record record = parse_record(output_of({"solve", model, "--json"}));
  EXPECT_EQ(record.status, Status::optimal);
  EXPECT_NEAR(record.objective, 62, 1e-5);
  EXPECT_EQ(record.instance, "comments");
  EXPECT_EQ(record.method, "auto");
  EXPECT_EQ(record.instance_sha256, sha256_of_file(model));

  prepare = [&] { dup2(open(model.c_str(), O_RDONLY), STDIN_FILENO); };
  EXPECT_EQ(parse_record(output_of({"solve", "-", "--json"})).instance_sha256, record.instance_sha256);
}

TEST_F(Commands, SolveExitsWithOneUnlessVerified) {
  write_models(1);
  const ProgramResult result = ipmbench({"solve", "models/m1.mps", "--iteration-limit", "1"});
  EXPECT_EQ(result.exit_code, 1);
  EXPECT_THAT(result.output, HasSubstr("iteration_limit"));
  EXPECT_THAT(output_of({"solve", case_file("ipm_infeasible.mps")}), HasSubstr("status      infeasible"));
}

TEST_F(Commands, SolveWritesASolutionAndATrace) {
  write_models(1);
  const Record record = parse_record(
      output_of({"solve", "models/m1.mps", "--json", "--solution", "x.json", "--trace", "t.csv"}));
  const Model model = read_model(folder / "models/m1.mps");
  const JsonValue solution = JsonValue::parse(text_of("x.json"));
  const std::vector<JsonValue> columns = solution.at("columns").items();
  ASSERT_EQ(std::ssize(columns), model.columns());
  double objective = model.constant;
  for (int j = 0; j < model.columns(); ++j) {
    EXPECT_EQ(columns[j].at("name").text(), model.column_names[j]);
    objective += model.cost[j] * columns[j].at("value").number();
  }
  EXPECT_NEAR(objective, solution.at("objective").number(), 1e-7);
  EXPECT_EQ(std::ssize(solution.at("rows").items()), model.rows());

  const std::string trace = text_of("t.csv");
  const auto rows = split_at(trim_blanks(trace), '\n');
  ASSERT_EQ(std::ssize(rows), *record.iterations + 2);
  for (const std::string_view row : rows)
    EXPECT_EQ(std::ranges::count(row, ','), std::ranges::count(rows[0], ','));
}

TEST_F(Commands, ASolutionHasItsRay) {
  output_of({"solve", case_file("ipm_infeasible.mps"), "--solution", "infeasible.json"});
  EXPECT_TRUE(JsonValue::parse(text_of("infeasible.json")).at("rows").items().at(0).find("ray"));
  output_of({"solve", case_file("ipm_unbounded.mps"), "--solution", "unbounded.json"});
  EXPECT_TRUE(JsonValue::parse(text_of("unbounded.json")).at("columns").items().at(0).find("ray"));
}

TEST_F(Commands, ListsIncludeARegisteredMethod) {
  prepare = [] { register_variant("mine", [] {}); };
  EXPECT_EQ(JsonValue::parse(output_of({"list", "methods", "--json"})).items().back().at("name").text(),
            "mine");
  EXPECT_THAT(output_of({"list", "methods"}), HasSubstr("radius="));
  EXPECT_EQ(JsonValue::parse(output_of({"list", "instances", "--suite", "study", "--json"})).items().size(),
            14);
  EXPECT_THAT(output_of({"list", "generators"}), HasSubstr("periods="));
  EXPECT_THAT(output_of({"list", "peers"}), HasSubstr("glpk-interior"));
}

TEST_F(Commands, AnExportedModelHasTheSameOptimum) {
  output_of({"export", case_file("bound_types.mps"), "--out", "copy.lp"});
  EXPECT_NEAR(parse_record(output_of({"solve", "copy.lp", "--json"})).objective, -161, 1e-4);
  expect_refusal({"export", "copy.lp", "--out", "./copy.lp"}, "will not write over the input");
}

TEST_F(Commands, AnExportOfTimesWarnsOfRunsMadeForTheirCountsAlone) {
  write_models(1);
  output_of(quick_run("pcx-r", "timed.json"));
  output_of(quick_run("pcx-r", "counted.json", {"--timing", "off"}));
  for (const char* const format : {"perprof", "google-benchmark"}) {
    EXPECT_EQ(ipmbench({"export", "timed.json", "--format", format, "--out", format}).errors, "");
    EXPECT_THAT(ipmbench({"export", "counted.json", "--format", format, "--out", format}).errors,
                HasSubstr("timing off"));
  }
}

TEST_F(Commands, ResultsGoThroughEveryCommandAndAreNeverWrittenOver) {
  write_models(2);
  output_of(quick_run("pcx-r,pcx-sn", "r.json"));
  const std::string stored = text_of("r.json");
  EXPECT_THAT(output_of({"table", "r.json", "--format", "latex"}), HasSubstr("\\toprule"));
  EXPECT_THAT(output_of({"findings", "r.json"}), HasSubstr("not tested"));
  EXPECT_THAT(output_of({"report", "r.json", "--out", "report"}), HasSubstr("index.html"));
  EXPECT_THAT(output_of({"export", "r.json", "--format", "csv"}), HasSubstr("models,m2,pcx-sn,optimal"));
  EXPECT_EQ(output_of({"export", "r.json", "--format", "perprof", "--out", "p"}),
            "p/pcx-r.table\np/pcx-sn.table\n");
  EXPECT_THAT(output_of({"compare", "r.json", "r.json"}), HasSubstr("4 runs compared: 0 regressions"));

  expect_refusal(quick_run("pcx-r", "r.json"), "--overwrite");
  expect_refusal({"merge", "r.json", "--out", "r.json"}, "--overwrite");
  expect_refusal({"solve", "models/m1.mps", "--solution", "r.json"}, "holds results");
  expect_refusal({"generate", "staircase", "--out", "r.json"}, "holds results");
  EXPECT_EQ(text_of("r.json"), stored);

  output_of(quick_run("pcx-r", "fewer.json"));
  const ProgramResult lost = ipmbench({"compare", "r.json", "fewer.json", "--format", "markdown"});
  EXPECT_EQ(lost.exit_code, 1);
  EXPECT_THAT(lost.output, HasSubstr("| REGRESSION |"));
}

TEST_F(Commands, AFullStandardOutputIsAnError) {
  prepare = [] { dup2(open("/dev/full", O_WRONLY), STDOUT_FILENO); };
  expect_refusal({"list", "suites"}, "cannot write standard output");
}

}  // namespace
}  // namespace ipmbench
