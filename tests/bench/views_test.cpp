#include <map>

#include "bench/program.hpp"

namespace ipmbench {
namespace {

class Views : public ProgramTest {
 protected:
  std::map<std::string, std::string> files_under(const std::string& name) const {
    std::map<std::string, std::string> files;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder / name))
      files[entry.path()] = entry.is_regular_file() ? read_file(entry.path()) : "";
    return files;
  }
};

TEST_F(Views, TakeSeveralFilesASelectionAndNames) {
  write_models(2);
  output_of(quick_run("pcx-r,pcx-sn", "a.json"));
  output_of(quick_run("pcx-r,pcx-n2a:radius=0.5", "b.json"));
  const auto shown = [&](Words words) {
    words.insert(words.end(), {"a.json", "b.json", "--methods", "pcx-n2a:radius=0.5,pcx-r", "--instances",
                               "m2", "--label", "pcx-n2a:radius=0.5=N2, r=0.5"});
    return output_of(words);
  };
  shown({"report", "--out", "report"});
  for (const std::string& text :
       {shown({"table"}), shown({"export", "--format", "csv"}), text_of("report/tables/study.md")}) {
    EXPECT_THAT(text, testing::AllOf(HasSubstr("N2, r=0.5"), HasSubstr("m2"), Not(HasSubstr("pcx-sn")),
                                     Not(HasSubstr("m1"))));
  }
  EXPECT_THAT(text_of("report/index.html"),
              HasSubstr("--instances m2 --label &#39;pcx-n2a:radius=0.5=N2, r=0.5&#39;"));
  expect_refusal({"table", "a.json", "--label", "tab:x"}, "--latex-label");
  expect_refusal({"table", "a.json", "--penalty", "10"}, "MEASURE=VALUE");
  expect_refusal({"table", "a.json", "--top", "0"}, "1 or more");
  expect_refusal({"export", "a.json", "b.json", "--format", "csv", "--out", "b.json"}, "will not write over");
}

TEST_F(Views, AReportThatFailsAtAnyStageLeavesTheEarlierOne) {
  write_models(2);
  output_of(quick_run("pcx-r,pcx-sn", "a.json"));
  output_of({"report", "a.json", "--out", "report"});
  const auto before = files_under("report");
  // The tables, then gnuplot, then the page meet the limit.
  for (const rlim_t bytes : {rlim_t{1000}, rlim_t{8192}, rlim_t{text_of("report/index.html").size() / 2}}) {
    prepare = [bytes] {
      const rlimit limit{bytes, bytes};
      setrlimit(RLIMIT_FSIZE, &limit);
    };
    EXPECT_EQ(ipmbench({"report", "a.json", "--out", "report", "--label", "pcx-r=Other"}).exit_code, 2)
        << bytes;
    EXPECT_TRUE(files_under("report") == before) << bytes;
  }
}

}  // namespace
}  // namespace ipmbench
