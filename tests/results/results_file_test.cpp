#include "ipmbench/results/results_file.hpp"

#include "ipmbench/results/exports/exports.hpp"
#include "ipmbench/results/file/run_settings.hpp"
#include "ipmbench/support/text.hpp"
#include "results/synthetic_results.hpp"
#include "support/environment.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

/// Debian's, which sees the packages python3-jsonschema and python3-scipy.
constexpr const char* kPython = "/usr/bin/python3";
constexpr const char* kBenchmarkCompare = "/usr/share/benchmark/compare.py";

bool python_has(const std::string& module) {
  return find_program(kPython) && run_program({kPython, "-c", "import " + module}).exit_code == 0;
}

/// Written by version 0.1.0. Never renew it: it stands for the files that users have stored.
std::filesystem::path format_one() {
  return source_file("tests/results/format-1.json");
}

std::string edited_fixture(const std::string& from, const std::string& to) {
  std::string text = read_file(format_one());
  return text.replace(text.find(from), from.size(), to);
}

TEST(ResultsFile, FormatOneOpensForEver) {
  const Results results = load_results(format_one());
  EXPECT_EQ(results.context.version, "0.1.0");
  EXPECT_EQ(results.context.settings.memory_limit, std::int64_t{4} << 30);
  EXPECT_TRUE(results.context.settings.keep_traces);
  ASSERT_EQ(results.runs.size(), 6);
  const Record &postponing = results.runs[1], &peer = results.runs[2], &unreadable = results.runs[3];
  EXPECT_EQ(run_key(postponing), RunKey("builtin/staircase-s", "pcx-n2a:radius=0.5"));
  EXPECT_NEAR(postponing.objective, 224306.16, 0.01);
  EXPECT_EQ(postponing.cpu_samples.size(), 3);
  EXPECT_EQ(postponing.trace.back().work.factorizations, postponing.factorizations);
  EXPECT_EQ(postponing.step_region.value().iteration, 5);
  EXPECT_FALSE(peer.shared_linear_algebra);
  EXPECT_FALSE(peer.solves);
  EXPECT_EQ(unreadable.status, Status::error);
  EXPECT_TRUE(std::isnan(unreadable.objective));
}

TEST(ResultsFile, WritingWhatWasReadChangesNothing) {
  std::mt19937 engine(1);
  Results results = random_results(awkward_names(), {"a", "b:c=1"});
  for (Record& run : results.runs)
    run.objective = std::ldexp(engine() / 3.0, static_cast<int>(engine() % 600) - 300);
  const Results once = parse_results(format_results(results));
  EXPECT_EQ(format_results(parse_results(format_results(once))), format_results(once));
  for (std::size_t i = 0; i < results.runs.size(); ++i) {
    EXPECT_EQ(once.runs.at(i).objective, results.runs[i].objective);
    EXPECT_NEAR(once.runs[i].cpu_seconds / results.runs[i].cpu_seconds, 1, 1e-5);
    EXPECT_THAT(format_record(results.runs[i]), Not(HasSubstr("\n")));
  }
}

TEST(ResultsFile, AFaultIsNamed) {
  const auto parse_with = [](const char* from, const char* to) { parse_results(edited_fixture(from, to)); };
  EXPECT_INPUT_ERROR(parse_results(""), "not valid JSON");
  EXPECT_INPUT_ERROR(parse_results(std::string("\xff\xfe{\0}\0", 6)), "save it as UTF-8");
  EXPECT_NO_THROW(parse_results("\xef\xbb\xbf" + read_file(format_one())));
  EXPECT_INPUT_ERROR(parse_results("[]"), "not a results file");
  EXPECT_INPUT_ERROR(parse_results(std::string(100000, '[')), "nested too deeply");
  EXPECT_INPUT_ERROR(parse_with("\"format\":1", "\"format\":2"), "has format 2");
  EXPECT_INPUT_ERROR(parse_with("\"runs\"", "\"rums\""), "'runs' is missing");
  EXPECT_INPUT_ERROR(parse_with("\"optimal\"", "\"great\""), "runs[0].status: unknown status 'great'");
  EXPECT_INPUT_ERROR(parse_with("\"iterations\":", "\"iterations\":-"),
                     "runs[0].iterations: expected a whole number");
  EXPECT_INPUT_ERROR(parse_with("\"cpu_seconds\":", "\"cpu_seconds\":-"), "runs[0]: a time");
  EXPECT_INPUT_ERROR(parse_with("\"objective\":", "\"objective\":null,\"later\":"), "must have an objective");
  EXPECT_INPUT_ERROR(parse_with("\"method\":\"clp-barrier\"", "\"method\":\"pcx-r\""),
                     "a second run of pcx-r");
  EXPECT_NO_THROW(parse_with("\"iterations\":", "\"added_later\":[],\"iterations\":"));
}

TEST(ResultsFile, DamageIsRefusedOrHarmless) {
  const std::string whole = read_file(format_one());
  const std::string_view letters = "0-9e.\"{}[],:n";
  std::mt19937 engine(1);
  int refused = 0;
  for (int trial = 0; trial < 100; ++trial) {
    std::string text = whole;
    text[engine() % text.size()] = letters[engine() % letters.size()];
    try {
      EXPECT_THAT(to_tidy_csv(parse_results(text)), HasSubstr("\n"));
    } catch (const InputError&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 20);
}

TEST(ResultsFile, FollowsTheSchema) {
  if (!python_has("jsonschema")) GTEST_SKIP() << "python3-jsonschema is not installed";
  const TemporaryFolder folder;
  const auto validate = [](const std::vector<std::filesystem::path>& files) {
    std::vector<std::string> command = {kPython, "-m", "jsonschema",
                                        source_file("results/results.schema.json")};
    for (const auto& file : files) command.insert(command.end(), {"--instance", file});
    return run_program(command);
  };
  save_results(load_results(format_one()), folder / "today.json");
  std::vector files = {format_one(), folder / "today.json"};
  std::error_code none_stored;
  for (const auto& file :
       std::filesystem::directory_iterator(source_file("results/baselines"), none_stored)) {
    if (file.path().extension() == ".json") files.push_back(file);
  }
  const ProgramResult valid = validate(files);
  EXPECT_EQ(valid.exit_code, 0) << valid.errors;
  EXPECT_THAT(validate({folder.write("bad.json", edited_fixture("\"gap\":", "\"gape\":"))}).errors,
              HasSubstr("'gap' is a required property"));
}

TEST(ResultsFile, EveryFieldIsInTheSchemaAndTheManual) {
  const std::string schema = read_file(source_file("results/results.schema.json"));
  const std::string manual = read_file(source_file("docs/results-format.md"));
  for (const auto& member :
       JsonValue::parse(format_record(load_results(format_one()).runs.at(1))).members()) {
    EXPECT_THAT(schema, HasSubstr("\"" + member.first + "\": {"));
    EXPECT_THAT(manual, HasSubstr("`" + member.first + "`"));
  }
}

TEST(RunSettings, SizesTakeUnits) {
  const auto bytes_of = [](const std::string& text) {
    RunSettings settings;
    read_settings(JsonValue::parse("{\"memory_limit\": " + text + "}"), settings);
    return settings.memory_limit;
  };
  for (const char* text : {"512", "\"512M\"", "\"512mb\"", "\"0.5GiB\"", "\"524288K\"", "\"536870912B\""}) {
    EXPECT_EQ(bytes_of(text), 1 << 29) << text;
  }
  for (const char* text : {"0", "-1", "\"\"", "\"G\"", "\"5X\"", "\"5GG\"", "\"nan\"", "1e30"}) {
    EXPECT_INPUT_ERROR(bytes_of(text), "a size such as");
  }
}

TEST(Catalog, DisagreementIsRelative) {
  Record run = solved_record("lp", "m", 1);
  run.expected_status = Status::optimal;
  run.expected_objective = 1e6;
  run.objective = 1e6 + 0.9;
  EXPECT_FALSE(disagrees_with_catalog(run));
  run.objective = 1e6 + 1.1;
  EXPECT_TRUE(disagrees_with_catalog(run));
  run.status = Status::inaccurate;
  EXPECT_FALSE(disagrees_with_catalog(run));
}

TEST(Exports, CsvIsRectangularAndHoldsNoFormula) {
  Results results = load_results(format_one());
  for (Record& run : results.runs) run.message.clear();
  results.runs[0].instance = "=1+1";
  results.runs[0].objective = -2.5;
  const std::string csv = to_tidy_csv(results);
  const auto rows = split_at(trim_blanks(csv), '\n');
  ASSERT_EQ(rows.size(), 7);
  for (const std::string_view row : rows)
    EXPECT_EQ(std::ranges::count(row, ','), std::ranges::count(rows[0], ','));
  EXPECT_THAT(csv, HasSubstr("'=1+1"));
  EXPECT_THAT(csv, HasSubstr(",-2.5,"));
  EXPECT_THAT(csv, HasSubstr(",factor_seconds,"));
  EXPECT_THAT(csv, Not(HasSubstr("nan")));
}

TEST(Exports, PerprofGetsPlainDistinctNames) {
  const Results results = parse_results(format_results(
      results_of({failed_record("a b", "../m"), failed_record("a_b", "../m", Status::infeasible)})));
  const auto files = to_perprof(results);
  ASSERT_EQ(files.size(), 1);
  EXPECT_EQ(files.at("m.table"),
            "---\nalgname: m\nsuccess: c\nfree_format: True\n---\nnetlib-a-b d 300\nnetlib-a-b-2 c 1e-09\n");
}

TEST(Exports, GoogleBenchmarksOwnToolReadsThem) {
  if (!std::filesystem::exists(kBenchmarkCompare) || !python_has("scipy")) {
    GTEST_SKIP() << "libbenchmark-tools or python3-scipy is not installed";
  }
  const TemporaryFolder folder;
  Results results = load_results(format_one());
  const auto before = folder.write("before.json", to_google_benchmark(results));
  for (double& sample : results.runs[0].cpu_samples) sample *= 1.5;
  const auto after = folder.write("after.json", to_google_benchmark(results));
  const ProgramResult result =
      run_program({kPython, "-B", kBenchmarkCompare, "--no-color", "benchmarks", before, after});
  ASSERT_EQ(result.exit_code, 0) << result.errors;
  EXPECT_THAT(result.output, ContainsRegex("pcx-r/builtin/staircase-s +\\+0\\.5000 +\\+0\\.5000"));
  EXPECT_THAT(result.output, ContainsRegex("clp-barrier/builtin/staircase-s +\\+0\\.0000"));
  EXPECT_THAT(result.output, HasSubstr("U Test"));
}

}  // namespace
}  // namespace ipmbench
