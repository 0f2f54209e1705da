#include "ipmbench/results/tables/tables.hpp"

#include <gmock/gmock.h>

#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/results/tables/panels.hpp"
#include "ipmbench/support/text.hpp"
#include "results/synthetic_results.hpp"
#include "support/environment.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

Results small_results() {
  return results_of({solved_record("a", "one", 3, 0.001), solved_record("a", "two", 7, 0.000512345),
                     solved_record("b", "one", 15, 0.007), failed_record("b", "two")});
}

std::string one_table(const Results& results, const char* name, TableFormat format) {
  return render_tables(results, format, {.further_tables = published_tables(), .only = name});
}

TEST(Tables, MarkTheBestTheFailuresAndPartialTotals) {
  EXPECT_THAT(
      one_table(small_results(), "study", TableFormat::markdown),
      AllOf(HasSubstr("| Instance | Rows | Columns | L | one iter. | one ms | two iter. | two ms |\n"),
            HasSubstr("| a | 10 | 20 | 30 | **3** | 1.00 | 7 | **0.512** |\n"
                      "| b | 10 | 20 | 30 | **15** | **7.00** | *failed* | *failed* |\n"
                      "| Total |  |  |  | **18** | **8.00** | (7) | (0.512) |\n"
                      "| Shifted mean |  |  |  | **7.0** | **3.00** | 62.3 | 673 |\n"),
            HasSubstr("a failure counts as 500 iterations."), HasSubstr("a failure counts as 300 s.")));
  EXPECT_THAT(
      one_table(small_results(), "study", TableFormat::latex),
      HasSubstr(
          R"(b & 10 & 20 & 30 & \textbf{15}\phantom{.0} & \textbf{7.00} & \textit{failed} & \textit{failed} \\)"));
  EXPECT_THAT(one_table(small_results(), "study", TableFormat::text),
              HasSubstr("  15* 7.00* failed   failed\n"));
}

TEST(Tables, CsvIsUnroundedAndNamesTheStatus) {
  EXPECT_THAT(one_table(small_results(), "study", TableFormat::csv),
              HasSubstr("\na,10,20,30,3,1,7,0.512345\nb,10,20,30,15,7,time_limit,time_limit\n"));
}

TEST(Tables, TheSummaryFollowsTheReferenceAndTheShift) {
  Results results = small_results();
  results.runs[3] = solved_record("b", "two", 1, 0.028);
  results.runs[1].cpu_seconds = 0.004;
  EXPECT_THAT(
      render_tables(results, TableFormat::markdown, {.shift = 0, .reference = "two", .only = "summary"}),
      HasSubstr("| one | 2 of 2 | 18 | 20 | **2.65** | 0.25 | 0.25 to 0.25 | 0.500 |\n"));
}

TEST(Tables, SayThatTheTimesOfRunsForCountsAloneAreRough) {
  Results results = results_of({solved_record("lp", "warm", 10), solved_record("lp", "cold", 10)});
  EXPECT_THAT(render_tables(results, TableFormat::markdown), Not(HasSubstr("timing off")));
  results.runs.back().settings.timing = false;
  for (const char* const table : {"summary", "phases"})
    EXPECT_THAT(render_tables(results, TableFormat::markdown, {.only = table}), HasSubstr("timing off"));
  EXPECT_THAT(render_tables(results, TableFormat::markdown, {.selection = {.methods = {"warm"}}}),
              Not(HasSubstr("timing off")));
}

TEST(Tables, PhasesLeaveOutReading) {
  Results results = small_results();
  results.runs[0].phase_seconds = {{"read", 5}, {"factor", 3}, {"new", 1}};
  EXPECT_THAT(one_table(results, "phases", TableFormat::csv), HasSubstr("\none,,,,75,,,,,,,25,8\n"));
}

TEST(Tables, ListFailuresAndAnswersAgainstTheCatalog) {
  Results results = small_results();
  results.runs[0].expected_status = Status::infeasible;
  EXPECT_EQ(
      one_table(results, "failures", TableFormat::csv),
      "Instance,Method,Status,Iterations\na,one,\"optimal, against the catalog\",3\nb,two,time_limit,\n");
}

TEST(Tables, PeersAreMarked) {
  EXPECT_THAT(one_table(ragged_results(2, 2), "summary", TableFormat::markdown),
              AllOf(HasSubstr("| clp-barrier (peer) | 2 of 2 | - | - | (20.0) |"),
                    HasSubstr("does not share the linear algebra")));
}

TEST(Tables, ThePublishedFiguresSumToThePapersTotals) {
  const std::string text =
      render_tables(random_study(), TableFormat::text, {.further_tables = published_tables()});
  EXPECT_THAT(text, testing::ContainsRegex(
                        "Total +420 +423569 +[0-9]+ +417 +[0-9]+ +370 +[0-9]+ +762 +[0-9]+ +762\n"));
  EXPECT_THAT(text, testing::ContainsRegex("Over pcx-r +1.00 +1.00 +[0-9.]+ +6.61 +[0-9.]+ +3.61"));
  EXPECT_THAT(render_tables(random_study(), TableFormat::text), Not(HasSubstr("paper")));
}

TEST(Tables, AnotherModelWithAStudyNameIsNotSetBesideThePaper) {
  Results results = results_of({solved_record("BANDM", "pcx-r", 3)});
  results.runs[0].set = "mine";
  EXPECT_THAT(render_tables(results, TableFormat::text, {.further_tables = published_tables()}),
              HasSubstr("hold no run of the study's"));
  results.runs[0].rows = 305;
  results.runs[0].columns = 472;
  EXPECT_THAT(one_table(results, "published-iterations", TableFormat::csv),
              HasSubstr("\nBANDM,30,3936,3,19\n"));
}

TEST(Tables, BadOptionsAreRefused) {
  EXPECT_INPUT_ERROR(make_tables(small_results(), {.reference = "tow"}), "'tow' is not in the results");
  EXPECT_INPUT_ERROR(make_tables(small_results(), {.shift = -1}), "0 or more");
  EXPECT_INPUT_ERROR(make_tables(small_results(), {.shift = kUnknown}), "0 or more");
  EXPECT_INPUT_ERROR(make_tables(small_results(), {.only = "sumary"}), "ratios, summary");
  EXPECT_INPUT_ERROR(parse_table_format("html"), "text, markdown, latex and csv");
}

TEST(Tables, AnySubsetOfRunsGivesFullRowsOfKnownOrDashedFigures) {
  std::mt19937 engine(5);
  for (unsigned trial = 0; trial < 24; ++trial) {
    Results results =
        trial % 2 == 0 ? ragged_results(4, 3) : random_results({"bandm", "capri"}, {"pcx-r", "pcx-sn"});
    for (Record& run : results.runs) {
      if (engine() % 4 == 0)
        run = engine() % 2 == 0 ? failed_record(run.instance, run.method)
                                : solved_record(run.instance, run.method, 0, 0);
    }
    std::shuffle(results.runs.begin(), results.runs.end(), engine);
    results.runs.resize(std::min<std::size_t>(results.runs.size(), trial / 2));
    const std::vector<Table> tables =
        make_tables(results, {.further_tables = published_tables(), .shift = trial % 3 * 1e-3});
    for (const Table& table : tables) {
      for (const std::vector<Cell>& row : table.rows)
        ASSERT_EQ(row.size(), table.columns.size()) << table.name;
    }
    for (const char* const format : {"text", "markdown", "latex", "csv"}) {
      EXPECT_THAT(render(tables, parse_table_format(format)),
                  Not(testing::ContainsRegex("[^a-z](nan|inf)[^a-z]")));
    }
  }
}

TEST(Tables, PanelsFitAndKeepEveryCell) {
  const Table table = make_tables(ragged_results(98, 25), {.only = "study"}).front();
  std::size_t cells = 0;
  for (const Table& strip : split_columns(table, {100, 2, character_count})) {
    for (const Table& panel : split_rows(strip, 40)) {
      EXPECT_LE(panel.rows.size() - panel.footer_rows, 40);
      cells += panel.rows.size() * (panel.columns.size() - 1);
    }
  }
  EXPECT_EQ(cells, table.rows.size() * (table.columns.size() - 1));
  const std::string text = render({table}, TableFormat::text);
  for (const std::string_view line : split_at(text, '\n')) EXPECT_LE(line.size(), 151);
}

TEST(Tables, LatexKeepsAMethodsColumnsTogetherUnderAWideName) {
  const auto latex = [](const std::string& method) {
    return render_tables(random_results({"lp"}, {method}), TableFormat::latex, {.only = "study"});
  };
  EXPECT_THAT(latex("postponed-infeasible"), HasSubstr("pt][r]{iter.} & ms"));
  EXPECT_THAT(latex("pcx-r"), HasSubstr("& iter. & ms"));
}

TEST(Tables, LatexCompilesWithBooktabsAloneAndFitsThePage) {
  SKIP_WITHOUT_PROGRAM("pdflatex");
  const TemporaryFolder folder;
  std::string document = R"(\documentclass{article}\usepackage{booktabs}\begin{document})";
  for (const Results& results : {random_study(), ragged_results(98, 25),
                                 random_results(awkward_names(), awkward_names()), Results{}}) {
    document +=
        render_tables(results, TableFormat::latex, {.further_tables = published_tables()}) + "\\clearpage\n";
  }
  folder.write("tables.tex", document + "\\end{document}\n");
  const ProgramResult latex = run_program({"pdflatex", "-halt-on-error", "-no-shell-escape", "tables.tex"},
                                          {.directory = folder.path()});
  EXPECT_EQ(latex.exit_code, 0) << latex.output;
  EXPECT_THAT(latex.output, AllOf(Not(HasSubstr("Overfull")), Not(HasSubstr("too large"))));
}

TEST(Escape, FileNamesAreDistinctWhereOnlyCaseOrPunctuationDiffers) {
  std::set<std::string> taken;
  EXPECT_EQ(unique_file_name("x-Pilot.we", taken), "x-pilot-we");
  EXPECT_EQ(unique_file_name("x-pilot/we!", taken), "x-pilot-we-2");
  EXPECT_EQ(unique_file_name(std::string(999, 'a'), taken).size(), 80);
  EXPECT_EQ(unique_file_name("../é", taken), "unnamed");
}

TEST(Escape, Csv) {
  EXPECT_EQ(escape_csv("25fv47"), "25fv47");
  EXPECT_EQ(escape_csv("-1.5e3"), "-1.5e3");
  EXPECT_EQ(escape_csv("-1+1"), "'-1+1");
  EXPECT_EQ(escape_csv("@SUM(A1)"), "'@SUM(A1)");
  EXPECT_EQ(escape_csv("\t=1"), "' =1");
  EXPECT_EQ(escape_csv("=a,\"b\""), R"("'=a,""b""")");
}

TEST(Escape, MarkdownLatexAndHtml) {
  EXPECT_EQ(escape_markdown("a|*b*\n<i>[c]"), R"(a\|\*b\* &lt;i&gt;\[c\])");
  EXPECT_EQ(escape_latex("\\x{y}_%--é中"), R"(\textbackslash{}x\{y\}\_\%-{}-é(U+4E2D))");
  EXPECT_EQ(escape_html("<a b=\"c\">&'"), "&lt;a b=&quot;c&quot;&gt;&amp;&#39;");
}

TEST(Escape, AnyBytesBecomeOneValidLine) {
  EXPECT_EQ(printable("a\xff\xc0\x80\xed\xa0\x80é\xe4"), "a������é�");
  EXPECT_EQ(abbreviated("éabcdefghé", 7), "éa...hé");
  std::mt19937 engine(11);
  for (int trial = 0; trial < 500; ++trial) {
    std::string bytes(engine() % 12, ' ');
    for (char& byte : bytes) byte = static_cast<char>(engine());
    const std::string text = printable(bytes);
    EXPECT_EQ(printable(text), text);
    EXPECT_TRUE(std::none_of(text.begin(), text.end(), [](unsigned char byte) { return byte < ' '; }));
  }
}

TEST(Escape, EveryFormatEscapesInstancesAndMethods) {
  const Results results = results_of({solved_record("=<i>_", "@<m>_", 1), failed_record("=<i>_", "other")});
  EXPECT_THAT(render_tables(results, TableFormat::csv), Not(testing::ContainsRegex("[\n,][=@]")));
  for (const TableFormat format : {TableFormat::markdown, TableFormat::latex}) {
    EXPECT_THAT(render_tables(results, format), Not(testing::ContainsRegex("<[im]>|[^\\]_")));
  }
}

}  // namespace
}  // namespace ipmbench
