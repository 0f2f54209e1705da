#include <gmock/gmock.h>
#include <unistd.h>

#include "ipmbench/plotting/report.hpp"
#include "results/synthetic_results.hpp"
#include "support/environment.hpp"

namespace ipmbench {
namespace {

/// Opens the report's page, alone in a folder, in headless Chromium. Returns the lines that the script
/// `say`s.
std::string browse(const Results& results, const std::string& script, const std::string& fragment = "") {
  const TemporaryFolder report, folder;
  const std::string page =
      read_file(write_report(results, report.path(), {.supplement = study_supplement()}).index);
  const std::string probe = R"(<script>
      const said = [];
      const say = (...words) => said.push(words.join(" "));
      const all = (selector) => [...document.querySelectorAll(selector)];
      const shown = (selector) => all(selector).filter((element) => element.getClientRects().length > 0);
      const texts = (elements) => elements.map((element) => element.textContent);
      try {)" + script + R"(} catch (error) { say(error); }
      document.documentElement.textContent = "BEGIN\n" + said.join("\n") + "\nEND";
    </script>)";
  std::vector<std::string> command{"chromium",
                                   "--headless",
                                   "--disable-gpu",
                                   "--disable-quic",
                                   "--no-first-run",
                                   "--disable-sync",
                                   "--disable-background-networking",
                                   "--disable-component-update",
                                   "--host-resolver-rules=MAP * ~NOTFOUND",
                                   "--window-size=500,800",
                                   "--user-data-dir=" + (folder / "profile").string(),
                                   "--dump-dom"};
  if (geteuid() == 0) command.emplace_back("--no-sandbox");  // Chromium does not start as root without it.
  command.push_back("file://" + folder.write("index.html", page + probe).string() + fragment);
  const ProgramResult browser = run_program(command);
  const std::size_t begin = browser.output.find("BEGIN\n"), end = browser.output.rfind("END");
  return begin == std::string::npos ? browser.errors : browser.output.substr(begin + 6, end - begin - 6);
}

Results four_instances() {
  return results_of({solved_record("lp10", "one", 100), failed_record("lp1", "one"),
                     solved_record("lp2", "one", 9), solved_record("lp3", "one", 20)});
}

TEST(Page, SortsByNumberWithFailuresAndTotalsLast) {
  SKIP_WITHOUT_PROGRAM("chromium");
  EXPECT_EQ(browse(four_instances(), R"(
              for (const column of [-2, -2, 0]) {
                const button = all("table.study th button").at(column);
                button.click();
                say(button.parentElement.ariaSort, ...texts(all("table.study th[scope=row]")).slice(0, 5));
              })"),
            "ascending lp2 lp3 lp10 lp1 Total\ndescending lp10 lp3 lp2 lp1 Total\nascending lp1 lp2 lp3 lp10 "
            "Total\n");
}

TEST(Page, ShowsOneInstanceByAddressChooserOrLink) {
  SKIP_WITHOUT_PROGRAM("chromium");
  EXPECT_EQ(browse(four_instances(), R"(
              const report = () => say(...texts(shown("article > h3")), ...texts(shown("article td.text")));
              report();
              const [select] = shown("#chooser select");
              select.selectedIndex = 1;
              select.dispatchEvent(new Event("change"));
              report();
              all("table.study a")[3].click();
              report();
              say(select.selectedOptions[0].text);)",
                   "#instance-3"),
            "lp2 optimal\nlp1 time_limit\nlp3 optimal\nlp3\n");
}

TEST(Page, StandsAloneWithFindingsFirstAndFitsANarrowWindow) {
  SKIP_WITHOUT_PROGRAM("chromium");
  SKIP_WITHOUT_PROGRAM("gnuplot");
  Results study = random_study();
  for (Record& run : study.runs) {
    run.start = "shifted";
    run.formulation = run.method == "pcx-r" ? "direct" : "embedding";
  }
  EXPECT_EQ(
      browse(study, R"(
              say(all("h2")[0].textContent, shown(".verdict").length > 0, shown(".verdict.not-tested").length);
              say("figures", shown("#figures svg").length, shown("#instances svg").length);
              say("fetched", performance.getEntriesByType("resource").length);
              say("repeated ids", all("[id]").length - new Set(all("[id]").map(({ id }) => id)).size);
              say("lost markers", all("use").filter((use) => !use.closest("svg").querySelector(use.href.baseVal)).length);
              for (const details of all("details")) details.open = true;
              say("overflow", document.documentElement.scrollWidth - document.documentElement.clientWidth);
              const beyond = (text) => text.getBoundingClientRect().right > document.documentElement.clientWidth;
              say("labels off the screen", shown("svg text").filter(beyond).length);)"),
      "Findings true 0\nfigures 10 1\nfetched 0\nrepeated ids 0\nlost markers 0\noverflow 0\nlabels off "
      "the screen 0\n");
}

TEST(Page, ShowsTheBestOfManyMethodsAndThoseTheReaderTicks) {
  SKIP_WITHOUT_PROGRAM("chromium");
  EXPECT_EQ(browse(random_results({"a", "b"}, numbered("m", 15)), R"(
              const count = () => say(...["table.summary tbody tr", "table.study th.group", "table.study tbody td"]
                                      .map((selector) => shown(selector).length));
              count();
              all("#methods input")[14].click();
              count();
              for (const button of all("#methods button").reverse()) {
                button.click();
                count();
              })"),
            "12 12 54\n13 13 58\n0 0 6\n15 15 66\n12 12 54\n");
}

TEST(Page, NamesStayText) {
  SKIP_WITHOUT_PROGRAM("chromium");
  SKIP_WITHOUT_PROGRAM("gnuplot");
  Results results = random_results(awkward_names(), awkward_names());
  const std::string markup = awkward_names().front();
  results.context.command = results.context.processor = results.context.shard =
      results.context.settings.backend = markup;
  results.context.warnings = {markup};
  results.runs[0].message = markup;
  results.runs.back().set = markup;
  EXPECT_EQ(browse(results, R"(
              const markup = '<b id="bold">x</b>';
              say("elements", all("[id$=bold]").length);
              for (const place of ["option", "table.study a", "th.group", "article h3", "svg text"]) {
                say(place, texts(all(place)).some((text) => text.trim() === markup));
              })"),
            "elements 0\noption true\ntable.study a true\nth.group true\narticle h3 true\nsvg text true\n");
}

}  // namespace
}  // namespace ipmbench
