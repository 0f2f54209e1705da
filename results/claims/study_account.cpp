#include "ipmbench/results/claims/study_account.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "ipmbench/results/claims/rules.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/results/tables/published.hpp"
#include "ipmbench/results/tables/render.hpp"

namespace ipmbench {
namespace {

/// A total within the first share of the paper's is reproduced, and within the second largely so.
constexpr double kTotalReproduced = 0.05, kTotalNear = 0.1;

/// By published method; empty unless all four solved the whole study.
std::vector<Agreement> agreements(const Evidence& study) {
  std::vector<Agreement> all;
  for (std::size_t method = 0; method < kPublishedMethods.size(); ++method) {
    all.push_back(agreement_with_paper(study.runs(kPublishedMethods[method]), method));
    if (all.back().instances < std::ssize(published_study())) return {};
  }
  return all;
}

/// The geometric mean of the paper's times over those of PCx-r.
double published_time_ratio(std::size_t method) {
  std::vector<double> ratios;
  for (const PublishedRow& row : published_study())
    ratios.push_back(row.cpu_seconds[method] / row.cpu_seconds[0]);
  return shifted_geometric_mean(ratios, 0);
}

std::string headline(double largest_excess, const Duel& paper, const Duel& own_start) {
  const bool near = largest_excess <= kTotalNear;
  const std::string table = near ? "The published iteration counts largely reproduce"
                                 : "The published iteration counts do not all reproduce";
  if (!paper.wins_most()) return table + (near ? ", but" : ", and") + " PCx-SN's lead does not";
  if (own_start.estimate.low > 1)
    return table + (near ? ", but" : ", and") +
           " PCx-SN's lead comes from a start that handicaps the reference";
  return table + (near ? ", and so does PCx-SN's lead" : ", but PCx-SN's lead does");
}

/// How PCx-SN's iterations compare with a rival's, by the interval.
std::string_view iterations_in_words(const Duel& duel) {
  if (duel.estimate.high < 1) return "fewer iterations than";
  return duel.estimate.low > 1 ? "more iterations than" : "iterations that cannot be told from those of";
}

std::string controls_in_words(const Evidence& study, const Duel& own_start) {
  std::string text;
  if (own_start.both_solved > 0) {
    text += fmt::format(
        " From Mehrotra's own start the reference needs {} iterations to PCx-SN's {}, and the ratio is {}.",
        own_start.second_total, own_start.first_total, own_start.ratio_text());
  }
  if (const Duel embedded = study.duel("pcx-sn", "pcx-r:formulation=embedding"); embedded.both_solved > 0) {
    text += fmt::format(" With the same start and embedding, postponing takes {} Mehrotra's rule: {}.",
                        iterations_in_words(embedded), embedded.ratio_text());
  }
  std::vector<std::string> on_netlib;
  int instances = 0;
  for (const auto& [spec, words] : {std::pair("pcx-r", "PCx-r"),
                                    {"pcx-r:start=mehrotra", "Mehrotra's start"},
                                    {"pcx-r:formulation=embedding", "the embedding"}}) {
    const Duel duel = study.on(Ground::netlib).duel("pcx-sn", spec);
    instances = std::max(instances, duel.both_ran);
    if (duel.both_solved > 0) on_netlib.push_back(fmt::format("against {} {}", words, duel_figures(duel)));
  }
  if (!on_netlib.empty())
    text += fmt::format("\n\nOn {} Netlib LPs PCx-SN has: {}.", instances, fmt::join(on_netlib, "; "));
  return text;
}

/// The variant of PCx-SN with the least total among those that solved the whole study to the usual tolerance.
std::string best_postponing(const Evidence& study) {
  constexpr std::size_t kSn = 1;
  static_assert(kPublishedMethods[kSn] == "pcx-sn");
  const std::string tolerance = study.conditions_of("pcx-sn").at("tolerance");
  std::vector<Choices> tried;
  double least = HUGE_VAL;
  for (const Variant& variant : study.variants().all()) {
    if (variant.name != "pcx-sn" || variant.in_force.at("tolerance") != tolerance) continue;
    const Agreement agreement = agreement_with_paper(runs_of({&variant}, study.instances()), kSn);
    if (agreement.instances < std::ssize(study.instances()) ||
        std::ranges::count(tried, variant.in_force) > 0)
      continue;
    tried.push_back(variant.in_force);
    least = std::min(least, agreement.ours);
  }
  if (tried.size() < 2) return "";
  return fmt::format(" The least over {} variants of it at this tolerance is {}.", tried.size(), least);
}

}  // namespace

std::string main_finding(const Evidence& study) {
  const std::vector<Agreement> totals = agreements(study);
  if (totals.empty()) return "";
  double largest = 0;
  for (const Agreement& total : totals) largest = std::max(largest, std::abs(total.excess()));
  const Duel paper = study.duel("pcx-sn", "pcx-r"), own_start = study.duel("pcx-sn", "pcx-r:start=mehrotra");
  return fmt::format(
      "**{}.** Our four totals are within {:.0f}% of the paper's. PCx-SN takes fewer iterations than PCx-r "
      "on {} of "
      "{} problems (paper: 10), in a ratio of {}.{}\n\n",
      headline(largest, paper, own_start), std::ceil(100 * largest), paper.wins, paper.both_ran,
      paper.ratio_text(), controls_in_words(study, own_start));
}

std::string side_by_side(const Evidence& study) {
  const std::vector<PublishedRow> rows = published_study();
  Table table{"side-by-side", "", {{"Problem", "", false}}};
  for (const PublishedRow& row : rows) table.rows.push_back({{row.instance}});
  table.rows.insert(table.rows.end(), {{{"Total"}}, {{"Mean difference"}}});
  for (std::size_t method = 0; method < kPublishedMethods.size(); ++method) {
    const Runs runs = study.runs(kPublishedMethods[method]);
    const Agreement agreement = agreement_with_paper(runs, method);
    if (agreement.instances == 0) continue;
    table.columns.push_back({std::string(kPublishedMethods[method])});
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const std::string ours =
          is_solved(*runs[row]) ? fmt::format("{}", measured(runs[row], Measure::iterations)) : "failed";
      table.rows[row].push_back({fmt::format("{} ({})", ours, rows[row].iterations[method])});
    }
    table.rows[rows.size()].push_back({fmt::format("{} ({})", agreement.ours, agreement.paper)});
    table.rows.back().push_back(fixed_cell(agreement.absolute_difference / agreement.instances, 1));
  }
  if (table.columns.size() == 1) return "";
  return fmt::format(
      "## Side by side\n\nOur iterations, with the paper's in parentheses.\n\n{}\n"
      "The paper does not give its start, only that Mehrotra's was altered until centred. Ours, `shifted`, "
      "doubles his "
      "shifts until the point lies in N2(0.25). We picked it among about ten, so the agreement is partly "
      "selection. "
      "Presolve, scaling and linear algebra are ours; [Methods](methods.md) lists the other departures.\n\n",
      markdown_cells(table));
}

std::string not_reproduced(const Evidence& study) {
  const std::vector<Agreement> totals = agreements(study);
  std::string items;
  for (std::size_t method = 0; method < totals.size(); ++method) {
    if (std::abs(totals[method].excess()) <= kTotalReproduced) continue;
    items += fmt::format("- The total of {}: {} against the published {}.{}\n", kPublishedMethods[method],
                         totals[method].ours, totals[method].paper,
                         kPublishedMethods[method] == "pcx-sn" ? best_postponing(study) : "");
  }
  constexpr double kFarInTime = 1.5;
  std::vector<std::string> times;
  for (std::size_t method = 1; method < kPublishedMethods.size(); ++method) {
    const std::string spec = fmt::format("{}:blocking=off", kPublishedMethods[method]);
    const double ours = study.duel(spec, "pcx-r", Measure::cpu).estimate.ratio,
                 paper = published_time_ratio(method);
    if (std::abs(std::log(ours / paper)) > std::log(kFarInTime))
      times.push_back(fmt::format("{:.2f} against {:.2f} for {}", ours, paper, kPublishedMethods[method]));
  }
  if (!times.empty()) {
    items += fmt::format(
        "- CPU time over PCx-r's, unblocked: {}. The authors say that their root finding was slow.\n",
        fmt::join(times, ", "));
  }
  return items;
}

}  // namespace ipmbench
