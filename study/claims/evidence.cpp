#include "ipmbench/study/claims/evidence.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "ipmbench/schema/spec.hpp"
#include "ipmbench/study/published.hpp"

namespace ipmbench {
namespace {

struct GroundInfo {
  std::string_view name;
  int fewest;  ///< Instances; a claim is not judged on a handful that someone picked.
};

constexpr std::array<GroundInfo, 5> kGrounds{
    {{"study", 14}, {"netlib", 90}, {"gonzaga", 20}, {"gonzaga-fresh", 100}, {"todd", 16}}};

constexpr std::array<std::string_view, 7> kPapersDefinitions{
    "pcx-r:start=shifted:formulation=direct",
    "pcx-sn:start=shifted:formulation=embedding:degree=2:neighbourhood=wide:beta=0.2:alpha=full",
    "pcx-n2a:start=shifted:formulation=embedding:degree=2:neighbourhood=n2:radius=0.25",
    "pcx-n2b:start=shifted:formulation=embedding:degree=2:neighbourhood=n2:radius=0.25:centre=target",
    "gonzaga:criterion=barrier:search=plane:r=0.1:adaptive=false",
    "primal-barrier:update=long:r=0.1",
    "todd-homotopy:step=short"};

std::vector<std::size_t> instances_on(const RunGrid& grid, Ground ground) {
  std::vector<std::size_t> instances;
  if (ground == Ground::study) {
    for (const PublishedMatch& match : match_published(grid))
      instances.push_back(static_cast<std::size_t>(match.ours - grid.instances.data()));
    return instances;
  }
  for (std::size_t row = 0; row < grid.instances.size(); ++row) {
    if (grid.instances[row].set == to_string(ground)) instances.push_back(row);
  }
  return instances;
}

}  // namespace

std::string_view to_string(Ground ground) {
  return kGrounds[static_cast<std::size_t>(ground)].name;
}

Evidence::Evidence(const RunGrid& grid, const Variants& variants, double time_shift, Ground ground)
    : grid_(grid),
      variants_(variants),
      time_shift_(time_shift),
      ground_(ground),
      instances_(instances_on(grid, ground)),
      fewest_(kGrounds[static_cast<std::size_t>(ground)].fewest) {}

Evidence Evidence::on(Ground ground) const {
  return Evidence(grid_, variants_, time_shift_, ground).under(changes_);
}

Evidence Evidence::under(Choices changes) const {
  Evidence changed = *this;
  changed.changes_ = std::move(changes);
  return changed;
}

// What the papers leave open, such as which reductions presolve makes, is as the experiment has it.
Choices Evidence::conditions_of(std::string_view spec) const {
  Choices conditions =
      overlaid(variants_.base(), choices_in("papers:start=method:formulation=method:scaling=on:tolerance=1e-"
                                            "8:accuracy=auto:iteration-limit=0"));
  if (conditions["presolve"] == "off") conditions["presolve"] = "on";
  const auto* const definition = std::ranges::find(kPapersDefinitions, spec_name(spec), spec_name);
  if (definition != kPapersDefinitions.end()) conditions = overlaid(conditions, choices_in(*definition));
  return overlaid(conditions, changes_);
}

Runs Evidence::runs(std::string_view spec) const {
  Runs runs = runs_of(variants_.matching(spec, conditions_of(spec)), instances_);
  if (std::ssize(runs) - std::ranges::count(runs, nullptr) < fewest_) runs.assign(runs.size(), nullptr);
  return runs;
}

Duel Evidence::duel(std::string_view first, std::string_view second, const Measure& measure) const {
  const Duel duel(runs(first), runs(second), measure, time_shift_);
  return duel.both_ran < fewest_ ? Duel() : duel;
}

Agreement agreement_with_paper(const Runs& runs, std::size_t published) {
  const std::vector<PublishedRow> study = published_study();
  Agreement agreement;
  for (std::size_t row = 0; row < runs.size(); ++row) {
    const double ours = read_run(runs[row], Measure::iterations).value(),
                 paper = study[row].iterations[published];
    if (std::isnan(ours)) continue;
    ++agreement.instances;
    agreement.ours += ours;
    agreement.paper += paper;
    agreement.absolute_difference += std::abs(ours - paper);
  }
  return agreement;
}

Duel published_duel(std::string_view first, std::string_view second, const Measure& measure) {
  const auto as_records = [](std::string_view method) {
    const auto column = std::ranges::find(kPublishedMethods, method) - kPublishedMethods.begin();
    std::vector<Record> records;
    for (const PublishedRow& row : published_study()) {
      Record& record = records.emplace_back();
      record.status = Status::optimal;
      record.iterations = static_cast<int>(row.iterations.at(column));
      record.cpu_seconds = row.cpu_seconds.at(column);
    }
    return records;
  };
  return duel_of_records(as_records(first), as_records(second), measure);
}

Duel duel_of_records(const std::vector<Record>& first, const std::vector<Record>& second,
                     const Measure& measure) {
  const auto as_runs = [](const std::vector<Record>& records) {
    Runs runs;
    for (const Record& record : records) runs.push_back(&record);
    return runs;
  };
  return {as_runs(first), as_runs(second), measure, 0};
}

}  // namespace ipmbench
