#include "ipmbench/study/claims/study_account.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "ipmbench/results/tables/builders.hpp"
#include "ipmbench/results/tables/render.hpp"
#include "ipmbench/study/claims/rules.hpp"
#include "ipmbench/study/published.hpp"

namespace ipmbench {
namespace {

/// A total within this share of the paper's is largely reproduced.
constexpr double kTotalNear = 0.1;

constexpr const char* kSearch = "pcx-sn:alpha=search";

struct Total {
  Rendition rendition;
  Agreement agreement;
};

/// Of the readings that solved the whole study; empty unless each published method has one.
std::vector<Total> totals_of(const Evidence& study) {
  std::vector<Total> totals;
  for (const Rendition& rendition : kRenditions) {
    const Agreement agreement = agreement_with_paper(study.runs(rendition.spec), rendition.published);
    if (agreement.instances == std::ssize(published_study())) {
      totals.push_back({rendition, agreement});
    } else if (rendition.spec != kSearch) {
      return {};
    }
  }
  return totals;
}

const Agreement* agreement_of(const std::vector<Total>& totals, std::string_view spec) {
  const auto found = std::ranges::find(totals, spec, [](const Total& total) { return total.rendition.spec; });
  return found == totals.end() ? nullptr : &found->agreement;
}

Cell total_on_study(const Evidence& study, const std::string& spec) {
  const Agreement agreement = agreement_with_paper(study.runs(spec), 0);
  if (agreement.instances == 0) return {"-"};
  const bool whole = agreement.instances == std::ssize(published_study());
  return {whole ? fmt::format("{}", agreement.ours)
                : fmt::format("{} on {} LPs", agreement.ours, agreement.instances)};
}

std::string totals_by_start(const Evidence& study, const std::vector<Total>& totals) {
  Table table{"starts", "", {{"Method", "", false}, {"The paper"}}};
  for (const auto& [rendition, agreement] : totals)
    table.rows.push_back({{std::string(rendition.spec)}, fixed_cell(agreement.paper, 0)});
  for (const auto& [start, name] : {std::pair("shifted", "Our selected start"),
                                    {"mehrotra", "Mehrotra's start"},
                                    {"centred", "A centred start"}}) {
    std::vector<Cell> cells;
    for (const Total& total : totals)
      cells.push_back(total_on_study(study, fmt::format("{}:start={}", total.rendition.spec, start)));
    if (std::ranges::any_of(cells, [](const Cell& cell) { return cell.text != "-"; }))
      add_column(table, {name}, cells);
  }
  const auto lacks_run = [](const std::vector<Cell>& row) {
    return std::ranges::count(row, "-", &Cell::text) > 0;
  };
  return markdown_cells(table) +
         (std::ranges::any_of(table.rows, lacks_run)
              ? "\nA dash was not run; Mehrotra's start lies too far outside the narrow neighbourhood.\n"
              : "");
}

std::string start_in_words(const Evidence& study) {
  const bool handicaps = first_is_lower(study.duel("pcx-r:start=mehrotra", "pcx-r")) == Verdict::holds;
  return fmt::format(
      "The paper does not give its start, only that Mehrotra's was altered until it was centred. We picked "
      "ours among about ten, so the agreement is partly selection.{}\n\n",
      handicaps ? " It also handicaps PCx-r, which does better from Mehrotra's own." : "");
}

std::string readings_in_words(const std::vector<Total>& totals) {
  const Agreement *const full = agreement_of(totals, "pcx-sn"), *const search = agreement_of(totals, kSearch);
  if (search == nullptr) return "";
  return fmt::format(
      "The paper describes PCx-SN twice. Section 8 fixes the step length alpha at 1, which is our default. "
      "Section 6 searches for it, and says that section 8 shows the results. We found this second reading "
      "late, after many others had failed. It misses the published total by {:.0f}%, and the first reading "
      "by {:.0f}%. On a single LP they miss by {:.1f} and {:.1f} iterations in the mean.{}\n\n",
      100 * std::abs(search->excess()), 100 * std::abs(full->excess()),
      search->absolute_difference / search->instances, full->absolute_difference / full->instances,
      std::abs(search->excess()) < std::abs(full->excess()) / 2 &&
              search->absolute_difference > full->absolute_difference / 2
          ? " So the search fits the total better than it fits the single LPs."
          : "");
}

/// Empty unless the lead is tested under both readings, and they agree.
std::string lead_in_words(const Evidence& study) {
  const auto leads = [&](const std::string& start) {
    int count = 0;
    for (const std::string spec : {"pcx-sn", kSearch}) {
      const Duel duel = study.duel(spec + start, "pcx-r" + start);
      if (duel.contests() == 0) return -1;
      count += first_is_mostly_lower(duel) == Verdict::holds ? 1 : 0;
    }
    return count;
  };
  if (leads("") == 0) return " The claim that PCx-SN takes fewer iterations than PCx-r does not hold.";
  if (leads("") != 2) return "";
  return fmt::format(
      " The claim that PCx-SN takes fewer iterations than PCx-r holds from the start that we selected{}.",
      leads(":start=mehrotra") == 0 ? ", but not from Mehrotra's own" : "");
}

std::string matched_gain_in_words(const Evidence& netlib) {
  std::vector<std::string> changes;
  for (const char* const spec : {"pcx-sn", kSearch}) {
    const Duel duel = netlib.duel(spec, "pcx-r:formulation=embedding");
    if (duel.both_solved == 0) return "";
    changes.push_back(fmt::format("{:.0f}% {}", 100 * std::abs(duel.estimate.ratio - 1),
                                  duel.estimate.ratio < 1 ? "fewer" : "more"));
  }
  return fmt::format(
      "Against Mehrotra's method on the same embedding, PCx-SN takes {} iterations with full steps, and "
      "{} with the search. ",
      changes[0], changes[1]);
}

}  // namespace

std::string main_finding(const Evidence& study) {
  const std::vector<Total> totals = totals_of(study);
  if (totals.empty()) return "";
  const bool are_near = std::ranges::all_of(
      totals, [](const Total& total) { return std::abs(total.agreement.excess()) <= kTotalNear; });
  return fmt::format(
      "## The finding\n\n**The published iteration counts {}.{}**\n\nThese are the total iterations on the "
      "study's 14 LPs, by method and starting point.\n\n{}\n{}{}",
      are_near ? "largely reproduce" : "do not all reproduce", lead_in_words(study),
      totals_by_start(study, totals), start_in_words(study), readings_in_words(totals));
}

std::string worth_of_postponing(const Evidence& study) {
  const Evidence netlib = study.on(Ground::netlib);
  Table table{"worth", "", {{"Against Mehrotra's method", "", false}, {"pcx-sn"}, {kSearch}}};
  for (const auto& [rival, words] :
       {std::pair("pcx-r:formulation=embedding", "on the same embedding and from the same start"),
        {"pcx-r", "as PCx-r, from the same start"},
        {"pcx-r:start=mehrotra", "as PCx-r, from his own start"}}) {
    const std::string full = with_ratio(netlib.duel("pcx-sn", rival), "{}"),
                      search = with_ratio(netlib.duel(kSearch, rival), "{}");
    if (!full.empty()) table.rows.push_back({{words}, {full}, {search.empty() ? "-" : search}});
  }
  if (table.rows.empty()) return "";
  return "## What postponing is worth\n\n" + matched_gain_in_words(netlib) +
         "These are ratios of iterations over all of Netlib, with their 95% intervals. Below 1, postponing "
         "saves iterations.\n\n" +
         markdown_cells(table) + "\n" +
         with_ratio(netlib.duel("arc:order=2", "arc:order=2:sigma=mehrotra"),
                    "Our method `arc` can choose mu before or after its solves, with all else equal. At the "
                    "order of Mehrotra's method, choosing afterwards gives the ratio {}.\n\n");
}

std::string side_by_side(const Evidence& study) {
  const std::vector<PublishedRow> rows = published_study();
  Table table{"side-by-side", "", {{"Problem", "", false}}};
  for (const PublishedRow& row : rows) table.rows.push_back({{row.instance}});
  table.rows.insert(table.rows.end(), {{{"Total"}}, {{"Mean difference"}}});
  for (const auto& [spec, method] : kRenditions) {
    const Runs runs = study.runs(spec);
    const Agreement agreement = agreement_with_paper(runs, method);
    if (agreement.instances == 0) continue;
    table.columns.push_back({std::string(spec)});
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const std::string ours = is_solved(*runs[row])
                                   ? fmt::format("{}", read_run(runs[row], Measure::iterations).figure)
                                   : "failed";
      table.rows[row].push_back({fmt::format("{} ({})", ours, rows[row].iterations[method])});
    }
    table.rows[rows.size()].push_back({fmt::format("{} ({})", agreement.ours, agreement.paper)});
    table.rows.back().push_back(fixed_cell(agreement.absolute_difference / agreement.instances, 1));
  }
  if (table.columns.size() == 1) return "";
  return fmt::format(
      "## Each LP beside the paper\n\nThese are our iterations, with the paper's in parentheses.\n\n{}\n",
      markdown_cells(table));
}

}  // namespace ipmbench
