#include "ipmbench/results/claims/study_account.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "ipmbench/results/claims/rules.hpp"
#include "ipmbench/results/tables/builders.hpp"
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

/// Only its estimate is set.
Duel published_lead() {
  std::vector<double> postponing, reference;
  for (const PublishedRow& row : published_study()) {
    reference.push_back(row.iterations[0]);
    postponing.push_back(row.iterations[1]);
  }
  Duel duel;
  duel.estimate = estimate_ratio(postponing, reference, shift_of(Measure::iterations, 0));
  return duel;
}

Cell total_on_study(const Evidence& study, const std::string& spec) {
  const Agreement agreement = agreement_with_paper(study.runs(spec), 0);
  if (agreement.instances == 0) return {"-"};
  const bool whole = agreement.instances == std::ssize(published_study());
  return {whole ? fmt::format("{}", agreement.ours)
                : fmt::format("{} on {} LPs", agreement.ours, agreement.instances)};
}

std::string totals_by_start(const Evidence& study, const std::vector<Agreement>& totals) {
  Table table{"starts", "", {{"Method", "", false}, {"The paper"}}};
  for (std::size_t method = 0; method < totals.size(); ++method)
    table.rows.push_back({{std::string(kPublishedMethods[method])}, fixed_cell(totals[method].paper, 0)});
  for (const auto& [start, name] : {std::pair("shifted", "Our selected start"),
                                    {"mehrotra", "Mehrotra's start"},
                                    {"centred", "A centred start"}}) {
    std::vector<Cell> cells;
    for (const std::string_view method : kPublishedMethods)
      cells.push_back(total_on_study(study, fmt::format("{}:start={}", method, start)));
    if (std::ranges::any_of(cells, [](const Cell& cell) { return cell.text != "-"; }))
      add_column(table, {name}, cells);
  }
  const auto lacks_run = [](const std::vector<Cell>& row) {
    return std::ranges::count(row, "-", &Cell::text) > 0;
  };
  return markdown_cells(table) +
         (std::ranges::any_of(table.rows, lacks_run)
              ? "\nA dash was not run. Mehrotra's start is too far from the central path for the narrow "
                "neighbourhood, so the replication leaves that pair out.\n"
              : "");
}

/// A sentence with the duel's ratio for its {}; nothing without the runs.
std::string handicap_in_words(const Evidence& study) {
  if (first_is_lower(study.duel("pcx-r:start=mehrotra", "pcx-r")) != Verdict::holds) return "";
  return " So the selected start handicaps PCx-r." +
         with_ratio(study.on(Ground::netlib).duel("pcx-sn", "pcx-r:start=mehrotra"),
                    " Against PCx-r at Mehrotra's start, PCx-SN's ratio over all of Netlib is {}.");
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
  return fmt::format(" The least over {} variants of its start, presolve and other settings is {}.",
                     tried.size(), least);
}

}  // namespace

std::string main_finding(const Evidence& study) {
  const std::vector<Agreement> totals = agreements(study);
  if (totals.empty()) return "";
  double largest = 0;
  for (const Agreement& total : totals) largest = std::max(largest, std::abs(total.excess()));
  const Duel paper = study.duel("pcx-sn", "pcx-r"), netlib = study.on(Ground::netlib).duel("pcx-sn", "pcx-r");
  return fmt::format(
      "## The finding\n\n**The published iteration counts {}. The verdict on PCx-SN's lead is "
      "\"{}\".**\n\nThese are the total iterations on the study's 14 LPs, by method and starting "
      "point.\n\n{}\nThe paper does not give its start, only that Mehrotra's was altered until it was "
      "centred. We picked ours among about ten, so the agreement is partly selection. From it, our four "
      "totals are within {:.0f}% of the paper's. PCx-SN takes fewer iterations than PCx-r on {} of the {} "
      "LPs, where the paper has 10. The ratio of their geometric means is {}, with its 95% interval in "
      "parentheses; a lead would need that interval to lie below 1. The paper's own table gives {}.{}{}\n\n",
      largest <= kTotalNear ? "largely reproduce" : "do not all reproduce", lead_in_words(paper),
      totals_by_start(study, totals), std::ceil(100 * largest), paper.wins, paper.both_ran,
      paper.ratio_text(), published_lead().ratio_text(),
      with_ratio(netlib, " Over all of Netlib our ratio is {}."),
      with_ratio(study.duel("pcx-sn:start=mehrotra", "pcx-r:start=mehrotra"),
                 " With both methods at Mehrotra's own start, it is {} on the study.") +
          handicap_in_words(study));
}

std::string worth_of_postponing(const Evidence& study) {
  const Evidence netlib = study.on(Ground::netlib);
  return with_ratio(netlib.duel("pcx-sn", "pcx-r:formulation=embedding"),
                    "- PCx-SN runs on the self-dual embedding, a larger LP with a known feasible point. "
                    "Against Mehrotra's method on the same embedding and from the same start, its ratio in "
                    "iterations is {}.\n") +
         with_ratio(
             netlib.duel("arc:order=2", "arc:order=2:sigma=mehrotra"),
             "- Our method `arc` also chooses mu last, off the embedding. Cut down to the second order of "
             "Mehrotra's method, and set against itself with mu fixed beforehand by his rule, its ratio in "
             "iterations is {}. This matched control shows the gain of postponing alone.\n") +
         with_ratio(netlib.duel("arc", "mehrotra", Measure::factorizations),
                    "- Against Mehrotra's method, the ratio of the full `arc` in factorizations is {}. That "
                    "includes the gain of its curve of sixth order, which takes twelve solves an iteration "
                    "instead of two.\n");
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
      "### Each LP beside the paper\n\nThese are our iterations, with the paper's in parentheses.\n\n{}\nOur "
      "start, `shifted`, doubles Mehrotra's shifts until the point lies in the neighbourhood N2(0.25). "
      "Presolve, scaling and linear algebra are ours; [Methods](methods.md) lists the other departures.\n\n",
      markdown_cells(table));
}

std::string not_reproduced(const Evidence& study) {
  const std::vector<Agreement> totals = agreements(study);
  std::string items;
  for (std::size_t method = 0; method < totals.size(); ++method) {
    if (std::abs(totals[method].excess()) <= kTotalReproduced) continue;
    items += fmt::format("- The total of {} is {}, against the published {}.{}\n", kPublishedMethods[method],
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
      times.push_back(fmt::format("{:.2f} for {} (paper: {:.2f})", ours, kPublishedMethods[method], paper));
  }
  if (!times.empty()) {
    items += fmt::format(
        "- The CPU time over PCx-r's, with one solve at a time, is {}. The authors say that their root "
        "finding was slow.\n",
        fmt::join(times, ", "));
  }
  return items;
}

}  // namespace ipmbench
