#include <gmock/gmock.h>

#include <set>

#include "ipmbench/plotting/figures/figures.hpp"
#include "ipmbench/plotting/figures/legend.hpp"
#include "ipmbench/plotting/report.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "results/synthetic_results.hpp"
#include "support/environment.hpp"

namespace ipmbench {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

Legend legend_of(const std::vector<std::string>& methods) {
  const Results results = random_results({"lp"}, methods);
  return make_legend(RunGrid(results));
}

TEST(Legends, LeaveWhatIsSharedToTheCaption) {
  const Legend legend = legend_of({"m:a=1:c=0:b=x", "m:a=2:c=0:b=y"});
  EXPECT_THAT(legend.labels, ElementsAre("a=1, b=x", "a=2, b=y"));
  EXPECT_EQ(legend.note, " All have c=0. All are m.");
  EXPECT_THAT(legend_of({"r", "m:a=1:c=0", "m:a=2:c=0"}).labels, ElementsAre("r", "m:a=1", "m:a=2"));
  EXPECT_THAT(legend_of({"r", "m:c=0", "m:a=2:c=0"}).labels, ElementsAre("r", "m:c=0", "m:a=2:c=0"));
  EXPECT_THAT(legend_of({"r", "todd-homotopy:schedule=feasibility-first:lead=10",
                         "todd-homotopy:schedule=metric:lead=5"})
                  .labels,
              ElementsAre("r", "todd-homotopy:feasibility-first:lead=10", "todd-homotopy:metric:lead=5"));
}

TEST(Legends, NeverGiveTwoCurvesOneLabel) {
  std::mt19937 engine(2);
  for (int trial = 0; trial < 100; ++trial) {
    std::set<std::string> methods;
    while (methods.size() < 8) {
      std::string spec = engine() % 4 == 0 ? "m" : "todd-homotopy";
      for (const char* const key : {":the-first-long-key=", ":b=", ":and-the-last-long-key="}) {
        if (engine() % 5 > 0) spec += key + std::to_string(engine() % 2);
      }
      methods.insert(spec);
    }
    std::set<std::string> labels;
    for (const std::string& label : legend_of({methods.begin(), methods.end()}).labels)
      labels.insert(gnuplot_string(label));
    EXPECT_EQ(labels.size(), methods.size());
  }
}

TEST(ManyMethods, PanelsShareTheirAxes) {
  const Results results = random_results({"a", "b"}, numbered("m", 12));
  const RunGrid grid(results);
  for (const Figure& figure :
       {profile_figure(grid, Measure::cpu), convergence_figure(grid, grid.instances[0], "a")}) {
    EXPECT_NE(figure.commands.find("  plot "), figure.commands.rfind("  plot "));
    EXPECT_LT(figure.commands.rfind("range ["), figure.commands.find("  plot "));
  }
}

TEST(ManyMethods, FiguresAndLatexHaveTheBestAndCsvHasAll) {
  SKIP_WITHOUT_PROGRAM("gnuplot");
  std::vector<std::string> methods{"k:x=50%", "k:x=`a`", "k:x=_b", "n:x=1", "n:x=2", "n:x=100"};
  for (const std::string& row : numbered("m:a=", 9)) {
    for (const std::string& spec : numbered(row + ":b=", 9)) methods.push_back(spec);
  }
  const TemporaryFolder folder;
  EXPECT_THAT(write_report(random_results({"a", "b"}, methods), folder.path()).messages, testing::IsEmpty());
  EXPECT_THAT(read_file(folder / "tables/study.tex"), Not(HasSubstr("a=9")));
  EXPECT_THAT(read_file(folder / "figures/profile-cpu.svg"), Not(HasSubstr("a=9")));
  EXPECT_THAT(read_file(folder / "tables/study.csv"), HasSubstr("m:a=9:b=9 ms"));
  EXPECT_THAT(read_file(folder / "figures/sweep-cpu.svg"),
              AllOf(HasSubstr(">50%<"), HasSubstr(">`a`<"), HasSubstr(">_b<")));
  EXPECT_THAT(read_file(folder / "figures/sweep-2-cpu.gp"), HasSubstr("linespoints"));
  EXPECT_THAT(read_file(folder / "figures/sweep-3-iterations.gp"), HasSubstr("palette"));
}

TEST(OwnModels, TheirReportHasNoVerdictsOnThePapers) {
  Results results = random_results({"a", "b", "c"}, {"pcx-r", "pcx-sn", "pcx-n2a", "pcx-n2b"});
  for (Record& run : results.runs) run.set = "models";
  const TemporaryFolder folder;
  EXPECT_THAT(read_file(write_report(results, folder.path(),
                                     {.gnuplot = "no-such-gnuplot", .supplement = study_supplement()})
                            .index),
              AllOf(HasSubstr("<h2>Summary</h2>"), Not(HasSubstr("Findings"))));
}

}  // namespace
}  // namespace ipmbench
