#include "ipmbench/plotting/report.hpp"

#include <gmock/gmock.h>

#include <set>

#include "ipmbench/plotting/figures/figures.hpp"
#include "ipmbench/plotting/figures/method_style.hpp"
#include "ipmbench/results/tables/presentation.hpp"
#include "results/synthetic_results.hpp"
#include "support/environment.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;

const char* const kNoProgram = "no-such-gnuplot";

Results two_study_instances() {
  return random_results({"bandm", "pilot.we"}, {"pcx-r", "pcx-sn", "pcx-n2a"});
}

std::vector<std::string> stems(const fs::path& folder, const char* extension) {
  std::set<std::string> found;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    const fs::path& file = entry.path();
    if (file.extension() == extension) found.insert(file.stem());
  }
  return {found.begin(), found.end()};
}

TEST(Report, DrawsEveryFigureAsSvgAndPdfBesideItsSources) {
  SKIP_WITHOUT_PROGRAM("gnuplot");
  const TemporaryFolder folder;
  const fs::path root = folder / "a 'quoted' `folder`";
  const WrittenReport report = write_report(two_study_instances(), root, {.supplement = study_supplement()});
  EXPECT_THAT(report.messages, IsEmpty());
  EXPECT_EQ(report.index, root / "index.html");
  for (const char* const extension : {".svg", ".pdf", ".dat", ".gp"}) {
    EXPECT_THAT(stems(root / "figures", extension),
                ElementsAre("convergence-bandm", "convergence-pilot-we", "path-length", "phases",
                            "profile-cpu", "profile-factorizations", "profile-iterations", "published-cpu",
                            "published-iterations", "scatter-cpu", "scatter-iterations", "step-region"));
  }
  EXPECT_THAT(read_file(root / "figures/step-region.pdf"), StartsWith("%PDF"));
  EXPECT_THAT(read_file(report.index), AllOf(HasSubstr("<svg"), HasSubstr("ipmbench run --suite study --out"),
                                             Not(HasSubstr(" src=")), Not(HasSubstr("href=\"http"))));
}

TEST(Report, NoFigureOfFactorizationsShowsAMethodThatCountedItsOwn) {
  Results results = two_study_instances();
  results.runs[1].events["declared_factorizations"] = 1;
  const RunGrid grid(results);
  for (const Figure& figure : {path_length_figure(grid), profile_figure(grid, Measure::factorizations)}) {
    EXPECT_THAT(figure.data, AllOf(HasSubstr("pcx-r"), Not(HasSubstr("pcx-sn"))));
    EXPECT_THAT(figure.caption, HasSubstr("pcx-sn did linear algebra of its own"));
  }
}

TEST(Report, RecordedNumbersOfAnySizeAreDrawn) {
  SKIP_WITHOUT_PROGRAM("gnuplot");
  Results results = random_results({"lp"}, {"mine"});
  results.runs[0].trace[1].recorded = {{"huge", -1e308}, {"wide", 5e-324}, {"wider", 1e-300}, {"zero", 0}};
  results.runs[0].trace[2].recorded = {{"huge", 1e308}, {"wide", 1}, {"wider", 1e300}};
  const TemporaryFolder folder;
  EXPECT_THAT(write_report(results, folder.path(), {.supplement = study_supplement()}).messages, IsEmpty());
  EXPECT_TRUE(fs::exists(folder / "figures/convergence-lp-wide.svg"));
}

TEST(Report, ASavedScriptRedrawsItsFigureAnywhere) {
  SKIP_WITHOUT_PROGRAM("gnuplot");
  const TemporaryFolder folder, elsewhere;
  write_report(two_study_instances(), folder.path());
  for (const char* const file : {"profile-cpu.gp", "profile-cpu.dat"})
    fs::copy(folder / "figures" / file, elsewhere / file);
  const ProgramResult gnuplot =
      run_program({"gnuplot", "--default-settings", "profile-cpu.gp"}, {.directory = elsewhere.path()});
  EXPECT_EQ(gnuplot.exit_code, 0) << gnuplot.errors;
  EXPECT_EQ(read_file(elsewhere / "profile-cpu.svg"), read_file(folder / "figures/profile-cpu.svg"));
}

TEST(Report, AnyResultsAreDrawnWithoutComplaint) {
  SKIP_WITHOUT_PROGRAM("gnuplot");
  for (const Results& results :
       {Results{}, ragged_results(3, 25), random_results({"bandm"}, {"pcx-sn"}),
        results_of({failed_record("a", "b")}),
        results_of({solved_record("bandm", "pcx-r", 0, 0), solved_record("bandm", "pcx-sn", 0, 0)}),
        results_of({solved_record("a", "b", 1, 1e-9), solved_record("a", "c", 100000, 1e4)})}) {
    const TemporaryFolder folder;
    EXPECT_THAT(write_report(results, folder.path(), {.supplement = study_supplement()}).messages, IsEmpty());
    EXPECT_EQ(stems(folder.path(), ".svg"), stems(folder.path(), ".gp"));
    EXPECT_THAT(read_file(folder / "index.html"), HasSubstr("<h2>Provenance</h2>"));
  }
}

TEST(Report, WithoutGnuplotTheTablesComeOutWithAMessage) {
  const TemporaryFolder folder;
  const WrittenReport report = write_report(two_study_instances(), folder.path(),
                                            {.gnuplot = kNoProgram, .supplement = study_supplement()});
  EXPECT_THAT(report.messages, ElementsAre(HasSubstr("gnuplot was not found")));
  for (const char* const extension : {".txt", ".md", ".csv"}) {
    EXPECT_THAT(stems(folder / "tables", extension),
                ElementsAre("phases", "published-cpu", "published-iterations", "ratios", "solves", "study",
                            "summary", "work"));
  }
  EXPECT_THAT(read_file(report.index),
              AllOf(HasSubstr("gnuplot was not found"), HasSubstr("<table"), Not(HasSubstr("<svg"))));
}

TEST(Report, TheCommandThatReproducesItHasItsOptions) {
  const TemporaryFolder folder;
  write_report(two_study_instances(), folder.path(), {{.shift = 0.01, .reference = "pcx-sn"}, kNoProgram});
  EXPECT_THAT(read_file(folder / "index.html"),
              AllOf(HasSubstr("Ratios to pcx-sn"), HasSubstr("--reference pcx-sn --shift 0.01</pre>")));
}

TEST(Report, AFailingGnuplotIsReportedAndNoOldFigureIsShown) {
  const TemporaryFolder folder;
  const fs::path program = folder.write("broken", "#!/bin/sh\necho 'no such terminal' >&2\nexit 1\n");
  fs::permissions(program, fs::perms::owner_all);
  write_report(two_study_instances(), folder.path(), {.gnuplot = kNoProgram});
  folder.write("figures/phases.svg", "<svg>old</svg>");
  const WrittenReport report =
      write_report(two_study_instances(), folder.path(), {.gnuplot = program, .overwrite = true});
  EXPECT_THAT(report.messages, ElementsAre(HasSubstr("no such terminal")));
  EXPECT_THAT(read_file(report.index), Not(HasSubstr("<svg")));
}

TEST(Report, ReplacesAnEarlierReportAndKeepsTheUsersFiles) {
  const TemporaryFolder folder;
  write_report(ragged_results(2, 2), folder.path(), {.gnuplot = kNoProgram});
  ASSERT_TRUE(fs::exists(folder / "tables/failures.csv"));
  folder.write("figures/mine.gp", "plot x");
  write_report(results_of({}), folder.path());
  EXPECT_THAT(stems(folder.path(), ".csv"), ElementsAre("summary"));
  EXPECT_THAT(stems(folder.path(), ".gp"), ElementsAre("mine"));
}

TEST(Report, NeverWritesOverAUsersFile) {
  for (const char* const name : {"index.html", "tables/summary.tex"}) {
    const TemporaryFolder folder;
    fs::create_directory(folder / "tables");
    folder.write(name, "mine");
    EXPECT_INPUT_ERROR(write_report(ragged_results(2, 2), folder.path()), name);
    EXPECT_EQ(read_file(folder / name), "mine");
    EXPECT_FALSE(fs::exists(folder / "figures"));
  }
}

TEST(Report, BadInputIsRefusedBeforeAnythingIsWritten) {
  const TemporaryFolder folder;
  EXPECT_INPUT_ERROR(write_report(two_study_instances(), folder / "out", {.tables = {.reference = "pcx"}}),
                     "not in the results");
  EXPECT_FALSE(fs::exists(folder / "out"));
  EXPECT_INPUT_ERROR(write_report(two_study_instances(), folder.write("file", "text")),
                     "cannot make the folder");
}

TEST(Report, TheDocumentOfAllTablesCompiles) {
  SKIP_WITHOUT_PROGRAM("pdflatex");
  const TemporaryFolder folder;
  write_report(two_study_instances(), folder.path(), {.gnuplot = kNoProgram});
  const ProgramResult latex = run_program({"pdflatex", "-halt-on-error", "-no-shell-escape", "all.tex"},
                                          {.directory = folder / "tables"});
  EXPECT_EQ(latex.exit_code, 0) << latex.output;
}

TEST(Report, NamesStayTextInScriptsFiguresAndFileNames) {
  SKIP_WITHOUT_PROGRAM("gnuplot");
  const TemporaryFolder folder;
  EXPECT_THAT(write_report(random_results(awkward_names(), awkward_names()), folder / "a/b").messages,
              IsEmpty());
  EXPECT_EQ(stems(folder / "a/b/figures", ".svg").size(), awkward_names().size() + 8);
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder.path())) {
    const fs::path& file = entry.path();
    EXPECT_THAT(file.lexically_relative(folder.path()).string(),
                testing::MatchesRegex(
                    "a(/b(/index.html|/.report-files|/(tables|figures)(/[a-z0-9-]+\\.[a-z]+)?)?)?"));
  }
  for (const char* const figure : {"profile-cpu", "phases", "path-length", "convergence-up"}) {
    const std::string svg = read_file(folder / "a/b/figures" / (std::string(figure) + ".svg"));
    for (const char* const name : {">&lt;b id=\"bold\">x&lt;/b><", ">\\input{x}$_^%#~<", ">`touch ran`<",
                                   ">@data'; \"\\<", ">%s%n\\"}) {
      EXPECT_THAT(svg, HasSubstr(name)) << figure;
    }
  }
}

TEST(Report, FiguresAreWellFormedXmlWhateverTheNames) {
  SKIP_WITHOUT_PROGRAM("gnuplot");
  SKIP_WITHOUT_PROGRAM("python3");
  const TemporaryFolder folder;
  write_report(random_results({"<&#x>]]>"}, awkward_names()), folder.path());
  const ProgramResult python = run_program(
      {"python3", "-c",
       "import glob, xml.dom.minidom as xml; print(len([xml.parse(f) for f in glob.glob('*.svg')]))"},
      {.directory = folder / "figures"});
  EXPECT_EQ(python.output, "9\n") << python.errors;
}

TEST(Figures, AProfileNeverCountsAFailure) {
  const Results results = results_of({solved_record("a", "one", 10), solved_record("a", "two", 30),
                                      solved_record("b", "one", 10), failed_record("b", "two")});
  EXPECT_THAT(profile_figure(RunGrid(results), Measure::iterations).data,
              AllOf(HasSubstr("# one: ratio, percent\n1\t100\n"),
                    testing::ContainsRegex("# two: ratio, percent\n1\t0\n3\t50\n[0-9.]+\t50\n\n")));
}

TEST(Figures, ADivergingRunDoesNotSetTheRange) {
  Results results = results_of({failed_record("a", "one")});
  results.runs[0].trace = {{0, 1, 10, 1, 1, 0, {1}}, {1, 1, 1e25, 1, 1, 0, {2}}};
  const RunGrid grid(results);
  EXPECT_THAT(convergence_figure(grid, grid.instances[0], "a").commands, HasSubstr(":3e+04]"));
}

TEST(Figures, TheRegionsBoxesSurroundItsInsidePoints) {
  Results results = results_of({solved_record("a", "pcx-sn", 10)});
  results.runs[0].step_region = {3, 1, 0.75, {"1011", "0010"}};
  EXPECT_THAT(
      step_region_figure(RunGrid(results)).data,
      AllOf(HasSubstr("\n0.25\t0.75\t0.125\t0.375\n0.25\t0.75\t0.625\t1.125\n0.75\t1.25\t0.625\t0.875\n"),
            HasSubstr("\n1\t0.75\n")));
}

TEST(Figures, PublishedTimesAreRelativeOnBothSides) {
  const Results results =
      results_of({solved_record("boeing2", "pcx-r", 1, 0.002), solved_record("boeing2", "pcx-sn", 1, 0.003)});
  EXPECT_EQ(published_figure(RunGrid(results), Measure::cpu).data, "# pcx-sn: published, ours\n8\t1.5\n");
}

TEST(Figures, PathLengthLeavesOutTheStartsFactorizations) {
  Results results = results_of({solved_record("a", "one", 10)});
  results.runs[0].start_factorizations = 1;
  results.runs[0].path_length = 250;
  EXPECT_THAT(path_length_figure(RunGrid(results)).data, HasSubstr("# geometric mean, row\n25\t1\n"));
}

TEST(MethodStyles, AreDistinctAndTheSameInEveryReport) {
  std::vector<std::string> methods = numbered("m", 33);
  methods.insert(methods.end(), {"potra", "pcx-sn"});
  const std::vector<MethodStyle> styles = method_styles(methods);
  std::set<std::string> looks;
  for (std::size_t method = 0; method < methods.size(); ++method) {
    looks.insert(styles[method].line_and_points());
    EXPECT_EQ(styles[method].points(), method_styles({"other", methods[method]})[1].points());
  }
  EXPECT_EQ(looks.size(), methods.size());
}

TEST(Figures, ATimeProfileHasThoseThatCompareAndNamesTheOthers) {
  Results results = random_results({"a", "b"}, {"ours", "interpreted", "theirs"});
  for (Record& run : results.runs) {
    if (run.method == "ours") run.process_seconds = 0.1;
    run.shared_linear_algebra = run.method != "theirs";
  }
  const Presentation presentation(results, {});
  const Figure figure = profile_figure(presentation.all().grid, Measure::cpu, true);
  EXPECT_THAT(figure.commands, AllOf(HasSubstr("ours"), HasSubstr("theirs"), HasSubstr("Virtual best"),
                                     Not(HasSubstr("interpreted"))));
  EXPECT_THAT(figure.caption, HasSubstr("leaves out interpreted"));
}

TEST(Figures, AScatterPlotPutsAFailureOnTheEdge) {
  const Results results = results_of({solved_record("a", "x", 10), solved_record("a", "y", 40),
                                      solved_record("b", "x", 20), failed_record("b", "y")});
  const RunGrid grid(results);
  EXPECT_THAT(scatter_figure({grid}, Measure::iterations).data,
              AllOf(HasSubstr("# x, y\n10\t40\n"), HasSubstr("failure\n20\t47.2")));
}

TEST(Report, DrawsWorkAgainstPrecisionFromTracesAndSaysWhatItLacks) {
  SKIP_WITHOUT_PROGRAM("gnuplot");
  Results results = random_results({"a", "b"}, {"one", "two"});
  for (Record& run : results.runs) {
    for (TracePoint& row : run.trace) {
      row.checked_error = row.gap;
      row.cpu_seconds = run.cpu_seconds * (row.iteration + 1) / (*run.iterations + 1);
    }
  }
  const TemporaryFolder folder;
  const WrittenReport report =
      write_report(results, folder.path(),
                   {.tables = {.math_labels = {{"one", "a_b $\\sigma_{k}^2$"}}, .measure = Measure::cpu}});
  EXPECT_THAT(report.messages, IsEmpty());
  EXPECT_THAT(
      stems(folder / "figures", ".pdf"),
      testing::IsSupersetOf({"work-precision-cpu", "work-precision-iterations", "convergence-a-by-cpu"}));
  EXPECT_THAT(read_file(folder / "figures/work-precision-cpu.svg"),
              AllOf(HasSubstr("a_b"), HasSubstr("σ"), Not(HasSubstr("sigma"))));
  EXPECT_THAT(read_file(report.index), HasSubstr("nothing to draw for work-precision-flops"));
}

}  // namespace
}  // namespace ipmbench
