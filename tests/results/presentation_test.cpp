#include "ipmbench/results/tables/presentation.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "ipmbench/results/exports/exports.hpp"
#include "ipmbench/support/text.hpp"
#include "results/synthetic_results.hpp"
#include "support/environment.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

std::string as_markdown(const Results& results, const TableOptions& options) {
  return render_tables(results, TableFormat::markdown, options);
}

std::vector<std::string> row_names(const Results& results, const TableOptions& options) {
  const Table table = make_tables(results, options).front();
  std::vector<std::string> names;
  for (std::size_t row = 0; row + table.footer_rows < table.rows.size(); ++row)
    names.push_back(table.rows[row].front().text);
  return names;
}

TEST(Split, EachInstanceIsOnOneSideThatSeedAndShareDecide) {
  int tuning = 0, small_share = 0, moved = 0;
  for (const std::string& name : numbered("lp", 1000)) {
    const bool inside = parse_split("tuning").contains(name);
    EXPECT_NE(inside, parse_split("test").contains(name));
    tuning += inside ? 1 : 0;
    small_share += parse_split("tuning:share=0.2").contains(name) ? 1 : 0;
    moved += inside != parse_split("tuning:seed=2").contains(name) ? 1 : 0;
  }
  EXPECT_NEAR(tuning, 500, 50);
  EXPECT_NEAR(small_share, 200, 40);
  EXPECT_NEAR(moved, 500, 50);
  // By sha256sum, "1:afiro" begins with a75560d8, which is 0.6536 of the range.
  EXPECT_TRUE(parse_split("tuning:share=0.654").contains("afiro"));
  EXPECT_FALSE(parse_split("tuning:share=0.653").contains("afiro"));
  EXPECT_EQ(to_string(parse_split("test:share=0.25:seed=7")), "test:seed=7:share=0.25");
  for (const char* const text : {"", "half", "test:", "test:seed=-1", "test:share=1", "test:share=nan"})
    EXPECT_INPUT_ERROR(parse_split(text), "a split is tuning|test");
}

TEST(Selection, FollowsTheOrderGivenAndTakesPatterns) {
  const Results results = random_study();
  EXPECT_THAT(
      row_names(results, {.only = "summary", .selection = {.methods = {"potra", "pcx-n*", "pcx-n2a"}}}),
      ElementsAre("potra", "pcx-n2a", "pcx-n2b"));
  EXPECT_THAT(row_names(results, {.only = "study", .selection = {.instances = {"BANDM", "netlib/pilot*"}}}),
              ElementsAre("bandm", "pilot", "pilot.we"));
  EXPECT_INPUT_ERROR(select_results(results, {.methods = {"potr"}}), "did you mean 'potra'");
  EXPECT_INPUT_ERROR(select_results(results, {.instances = {"bandn"}}), "did you mean 'bandm'");
}

TEST(Selection, LabelsReachTablesAndExportsButNeverCoincide) {
  const Results results = random_study();
  EXPECT_THAT(as_markdown(results, {.only = "ratios", .labels = {{"pcx-r", "Base"}}}),
              HasSubstr("Ratios to Base"));
  EXPECT_THAT(to_tidy_csv(results, {{"pcx-r", "Base"}}), HasSubstr(",Base,pcx-r,"));
  EXPECT_INPUT_ERROR(make_tables(results, {.labels = {{"pcx-n*", "N2"}}}), "would both be called 'N2'");
  EXPECT_INPUT_ERROR(make_tables(results, {.labels = {{"nobody", "N2"}}}), "no method 'nobody'");
}

TEST(Selection, TuningNeverSeesTheHeldOutInstances) {
  const Split test = parse_split("test");
  Results results;
  for (const std::string& name : numbered("lp", 12)) {
    for (const int x : {1, 2, 3})
      results.runs.push_back(
          solved_record(name, fmt::format("m:x={}", x), test.contains(name) ? 1000 / x : 10 + x));
    results.runs.push_back(solved_record(name, "other", 5));
  }
  const TableOptions options{
      .only = "summary", .selection = {.split = test}, .tuned = true, .measure = Measure::iterations};
  EXPECT_THAT(row_names(results, options), ElementsAre("m:x=1", "other"));
  EXPECT_THAT(as_markdown(results, options),
              AllOf(HasSubstr("held out"), HasSubstr("m:x=1 is the best of 3")));
  EXPECT_INPUT_ERROR(make_tables(results, {.tuned = true}), "needs a split");
}

TEST(Selection, OfManyMethodsTheReferenceAndTheBestComeFirst) {
  const Results results = results_of({solved_record("a", "slow", 1, 9), failed_record("a", "broken"),
                                      solved_record("a", "middle", 1, 5), solved_record("a", "quick", 1, 1)});
  EXPECT_THAT(row_names(results, {.only = "summary", .top = 2}),
              ElementsAre("slow", "quick", "middle", "broken"));
  EXPECT_THAT(
      as_markdown(results, {.only = "study", .top = 2}),
      AllOf(HasSubstr("| slow ms | quick iter. | quick ms |\n"), HasSubstr("the best 1 of the 3 other")));
}

TEST(Sweeps, ATableHasOneParameterAgainstTheOtherWhateverTheRanking) {
  Results results = results_of({solved_record("lp", "other", 1)});
  for (const int a : {10, 2}) {
    for (const int b : {1, 3})
      results.runs.push_back(solved_record("lp", fmt::format("m:a={}:c=x:b={}", a, b), 10 * a + b));
  }
  results.runs[2].status = Status::inaccurate;
  for (const std::size_t top : {2, 9}) {
    EXPECT_THAT(
        as_markdown(results, {.only = "sweep-iterations", .measure = Measure::iterations, .top = top}),
        AllOf(HasSubstr("of m:c=x by a and b"),
              HasSubstr("| 2 | **21.0** | 23.0 |\n| 10 | 101.0 | 500.0<sup>p</sup> |")));
  }
  EXPECT_THAT(row_names(random_results({"lp"}, {"m:k=wide", "m:k=n2", "m:k=inf"}), {.only = "sweep"}),
              ElementsAre("wide", "n2", "inf"));
  EXPECT_INPUT_ERROR(make_tables(random_study(), {.only = "sweep"}), "no sweep");
}

TEST(BestMarks, NeedARivalAndNoFailure) {
  const Results interrupted =
      results_of({failed_record("a", "broken"), solved_record("a", "good", 5), failed_record("b", "broken")});
  EXPECT_THAT(as_markdown(interrupted, {.only = "summary"}), Not(HasSubstr("**")));
  EXPECT_THAT(as_markdown(results_of({failed_record("a", "one"), failed_record("a", "two")}), {}),
              Not(HasSubstr("**")));
  const Results ahead = results_of(
      {solved_record("a", "slow", 9), solved_record("a", "quick", 1), solved_record("b", "slow", 9)});
  EXPECT_THAT(as_markdown(ahead, {.only = "study"}),
              AllOf(HasSubstr("| Total |  |  |  | 18 |"), HasSubstr("| b | 10 | 20 | 30 | 9 |")));
}

TEST(Penalties, NoOtherMethodMovesARatio) {
  for (unsigned seed = 1; seed <= 5; ++seed) {
    Results results = random_results(numbered("lp", 4), {"one", "two", "three"}, seed);
    results.runs[1].status = Status::iteration_limit;
    results.runs[3 * (seed % 4) + 2].iterations = results.runs[2].factorizations = 90000;
    const auto first_row = [&](const TableOptions& options) {
      return std::string(split_at(render_tables(results, TableFormat::csv, options), '\n')[1]);
    };
    EXPECT_EQ(first_row({.only = "ratios"}),
              first_row({.only = "ratios", .selection = {.methods = {"one", "two"}}}));
    EXPECT_NE(first_row({.only = "ratios"}),
              first_row({.only = "ratios", .penalties = {{Measure::iterations, 50}}}));
  }
  EXPECT_INPUT_ERROR(make_tables(random_study(), {.penalties = {{Measure::cpu, 0}}}), "above 0");
}

TEST(Penalties, FailingNeverPays) {
  const Results results = results_of({solved_record("a", "slow", 8000), failed_record("b", "slow")});
  EXPECT_NEAR(method_totals(RunGrid(results), 0, Measure::iterations, 0).mean, 8000, 1e-6);
}

TEST(Intervals, AreTwoNumbersInCsvAndExplainedWhereTheTestDisagrees) {
  Results results = results_of({solved_record("a", "one", 1, 1), solved_record("a", "two", 1, 2),
                                solved_record("b", "one", 1, 1), solved_record("b", "two", 1, 3)});
  EXPECT_THAT(
      render_tables(results, TableFormat::csv, {.shift = 0, .only = "summary"}),
      AllOf(HasSubstr(",95% interval low,95% interval high,p\n"), HasSubstr(",2.44948974278,2,3,0.5\n")));
  EXPECT_THAT(as_markdown(results, {.only = "summary"}), HasSubstr("test different things"));
  results.runs[3].cpu_seconds = 0.5;
  EXPECT_THAT(as_markdown(results, {.only = "summary"}), Not(HasSubstr("test different things")));
}

TEST(Marks, StandInEveryFormatAndInTheExport) {
  Results results = random_results({"a", "b"}, {"one", "two", "three"});
  results.runs[0].attempts = 2;
  results.runs[0].safeguards = {{"tightened_tolerance", 1}};
  results.runs[0].iterations = 435;
  results.runs[3].attempts = 2;
  results.runs[3].safeguards = {{"method_fallbacks", 1}};
  results.runs[3].relaxed_integers = 4;
  results.runs[1].simplex_iterations = 979;
  results.runs[2].language = "python";
  EXPECT_THAT(as_markdown(results, {.only = "summary"}),
              AllOf(HasSubstr("| one<sup>frt</sup> |"), HasSubstr("| two<sup>s</sup> |"),
                    HasSubstr("| three (python) |"), HasSubstr("relaxed in 1 instance."),
                    HasSubstr("(s) A run ended by simplex")));
  EXPECT_THAT(render_tables(results, TableFormat::text, {.only = "study"}),
              AllOf(HasSubstr(" 435^rt "), HasSubstr("\nb^i ")));
  EXPECT_THAT(render_tables(results, TableFormat::latex, {.only = "study"}),
              HasSubstr("435\\rlap{\\textsuperscript{rt}}"));
  EXPECT_THAT(render_tables(results, TableFormat::csv, {.only = "study"}),
              AllOf(HasSubstr(",Instance marks,one iter. marks,two iter. marks\n"), HasSubstr(",,rt,s\n"),
                    HasSubstr(",i,f,\n")));
  EXPECT_THAT(to_tidy_csv(results),
              AllOf(HasSubstr(",fell_back,retried,ended_by_simplex,tightened_tolerance,"),
                    HasSubstr(",one,false,true,false,true,"), HasSubstr(",one,true,false,false,false,")));
}

TEST(SharedSettings, ThatDifferAreSaidAndExported) {
  Results results =
      results_of({solved_record("a", "m", 1), solved_record("a", "m:presolve=off:radius=0.5", 2)});
  results.runs[0].parameters = {{"radius", "0.25"}};
  results.runs[1].parameters = {{"radius", "0.5"}};
  results.runs[1].settings.presolve = false;
  EXPECT_EQ(render_tables(results, TableFormat::csv, {.only = "settings"}),
            "Method,presolve\nm,on\nm:presolve=off:radius=0.5,off\n");
  EXPECT_THAT(as_markdown(results, {.only = "study"}), HasSubstr("differ in the shared layer, in presolve."));
  EXPECT_THAT(as_markdown(random_study(), {}), Not(HasSubstr("shared layer")));
  EXPECT_THAT(to_tidy_csv(results),
              AllOf(ContainsRegex(",presolve,.*,setting_start,.*,radius\n"),
                    ContainsRegex("false,on,[^\n]*,0.25\n"), ContainsRegex("false,off,[^\n]*,0.5\n")));
}

TEST(Violations, TheWorstIsOfVerifiedAnswers) {
  Results results =
      results_of({solved_record("a", "m", 1), solved_record("b", "m", 1), failed_record("c", "m")});
  results.runs[0].violation = 3e-7;
  results.runs[1].violation = 0;
  results.runs[2].violation = 500;
  EXPECT_THAT(as_markdown(results, {.only = "violations"}),
              HasSubstr("| a | 3e-07 |\n| b | 0 |\n| c | *failed* |\n| Worst solved | (3e-07) |"));
}

TEST(PublishedTables, AgreeWithTheRatiosAndDoNotPassOffAnotherStart) {
  Results results = random_study();
  const std::vector<Table> tables = make_tables(
      results, {.further_tables = published_tables(), .only = "published-cpu,published-iterations,ratios"});
  for (std::size_t method = 1; method < kPublishedMethods.size(); ++method) {
    EXPECT_NEAR(tables[0].rows.back()[1 + 2 * method].value, tables[2].rows[method - 1][7].value, 1e-12);
    EXPECT_NEAR(tables[1].rows.back()[3 + 2 * method].value, tables[2].rows[method - 1][1].value, 1e-12);
  }
  for (Record& run : results.runs) run.start = run.method == "pcx-sn" ? "centred" : "shifted";
  EXPECT_THAT(as_markdown(results, {.further_tables = published_tables(), .only = "published-iterations"}),
              AllOf(HasSubstr("| pcx-r ours | pcx-r paper | pcx-sn centred start |"),
                    HasSubstr("not the paper's methods")));
}

TEST(Constants, AColumnOfOneBecomesANoteButStaysInCsv) {
  EXPECT_THAT(render_tables(random_study(), TableFormat::latex, {.only = "solves"}),
              AllOf(HasSubstr("In every row, pcx-r solves/f. is 2.00;"), Not(HasSubstr("& solves/f."))));
  EXPECT_THAT(render_tables(random_study(), TableFormat::csv, {.only = "solves"}),
              HasSubstr(",pcx-r solves/f.,"));
}

TEST(Latex, AlignsDecimalsAndTakesACaptionAndALabel) {
  const Results results =
      results_of({solved_record("a", "m", 1, 0.123), solved_record("b", "m", 1, 0.000123)});
  EXPECT_THAT(render_tables(results, TableFormat::latex,
                            {.only = "study", .caption = "5% of β", .latex_label = "tab:my_x"}),
              AllOf(HasSubstr("\\caption{5\\% of $\\beta$}\\label{tab:my_x}"),
                    HasSubstr("& 123\\phantom{.000} \\\\"), HasSubstr("& 0.123 \\\\")));
  EXPECT_INPUT_ERROR(make_tables(results, {.caption = "x"}), "for one table");
  EXPECT_INPUT_ERROR(make_tables(results, {.only = "study", .latex_label = "a}"}), "plain text");
  EXPECT_INPUT_ERROR(render_tables(results, TableFormat::latex, {.latex_width = 10}), "from 200");
}

TEST(Latex, LongNamesMarksAndSweepsFitOneColumnOrTwo) {
  SKIP_WITHOUT_PROGRAM("pdflatex");
  std::vector<std::string> methods{"pcx-r", std::string(70, 'W')};
  for (const std::string& lead : numbered("", 12)) {
    for (const char* const schedule : {"feasibility-first", "optimality-first"})
      methods.push_back(fmt::format("todd-homotopy:schedule={}:step=adaptive:lead={}", schedule, lead));
  }
  Results results = random_results({"bandm", "capri", std::string(90, 'm')}, methods);
  for (std::size_t run = 0; run < results.runs.size(); run += 5) results.runs[run].attempts = 2;
  results.runs[7].status = Status::numerical_failure;
  results.context.warnings = numbered(std::string(100, 'x'), 40);
  for (const double width : {kArticleWidth, 230.0}) {
    const TemporaryFolder folder;
    folder.write("tables.tex",
                 fmt::format("\\documentclass{{article}}\\usepackage{{booktabs}}\\textwidth={}"
                             "pt\\begin{{document}}\n{}\\end{{document}}\n",
                             width,
                             render_tables(results, TableFormat::latex,
                                           {.further_tables = published_tables(), .latex_width = width})));
    const ProgramResult latex = run_program({"pdflatex", "-halt-on-error", "-no-shell-escape", "tables.tex"},
                                            {.directory = folder.path()});
    EXPECT_EQ(latex.exit_code, 0) << latex.output;
    EXPECT_THAT(latex.output, AllOf(Not(HasSubstr("Overfull")), Not(HasSubstr("too large"))));
  }
}

}  // namespace
}  // namespace ipmbench
