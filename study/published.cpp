#include "ipmbench/study/published.hpp"

#include <algorithm>
#include <cctype>
#include <sstream>

namespace ipmbench {
namespace {

constexpr std::string_view kStudyTable =
#include "study.tsv.inc"
    ;

constexpr const char* kStudyStart = "shifted";

bool is_same_instance(const GridInstance& ours, const PublishedRow& paper) {
  const auto same_letter = [](unsigned char letter, unsigned char lower) {
    return std::tolower(letter) == lower;
  };
  return std::equal(ours.name.begin(), ours.name.end(), paper.instance.begin(), paper.instance.end(),
                    same_letter) &&
         (ours.set == "netlib" || (ours.rows == paper.rows && ours.columns == paper.columns));
}

}  // namespace

std::vector<PublishedRow> published_study() {
  std::vector<PublishedRow> study;
  std::istringstream lines{std::string(kStudyTable)};
  for (std::string line; std::getline(lines, line);) {
    std::istringstream fields(line);
    fields.imbue(std::locale::classic());
    PublishedRow row;
    fields >> row.instance >> row.rows >> row.columns >> row.factor_nonzeros;
    for (std::size_t method = 0; method < kPublishedMethods.size(); ++method) {
      fields >> row.iterations[method] >> row.cpu_seconds[method];
    }
    if (fields) study.push_back(row);  // The credit and the heading are not numbers.
  }
  return study;
}

std::vector<PublishedMatch> match_published(const RunGrid& grid) {
  std::vector<PublishedMatch> matches;
  for (const PublishedRow& paper : published_study()) {
    const auto ours =
        std::find_if(grid.instances.begin(), grid.instances.end(),
                     [&](const GridInstance& instance) { return is_same_instance(instance, paper); });
    if (ours != grid.instances.end()) matches.push_back({&*ours, paper});
  }
  return matches;
}

std::optional<std::size_t> find_published_method(const RunGrid& grid, const Rendition& rendition) {
  const std::string name(rendition.spec);
  // Beside an older file's method of that name, its SPEC has the start spelt out.
  const std::optional<std::size_t> method = grid.find_method(name);
  return method ? method : grid.find_method(name + ":start=" + kStudyStart);
}

std::string departure_from_study(const RunGrid& grid, std::size_t method) {
  for (const GridInstance& instance : grid.instances) {
    const Record* run = instance.runs[method];
    if (run == nullptr) continue;
    if (run->accuracy != kDefaultAccuracy) return "accuracy " + accuracy_text(run->accuracy);
    if (!run->start.empty() && run->start != kStudyStart) return run->start + " start";
    if (run->settings.formulation != RunSettings{}.formulation)
      return std::string(to_string(run->settings.formulation));
  }
  return "";
}

}  // namespace ipmbench
