#include "ipmbench/results/claims/duel.hpp"

#include <fmt/core.h>

#include <cmath>
#include <vector>

#include "ipmbench/results/tables/builders.hpp"

namespace ipmbench {
namespace {

/// Infinite for a failure, and missing without a run.
double score(const Record* run, Measure measure) {
  return run != nullptr && !is_solved(*run) ? HUGE_VAL : measured(run, measure);
}

/// Tells contests that a failure decided from those that were measured.
std::string failures(const Duel& duel) {
  std::string text;
  for (const auto& [spec, count] :
       {std::pair(duel.first, duel.only_second_solved), std::pair(duel.second, duel.only_first_solved)}) {
    if (count > 0) text += fmt::format("; {} lost {} of these by failing", spec, count);
  }
  if (duel.neither_solved > 0) text += fmt::format("; both failed on {} more", duel.neither_solved);
  return text;
}

std::string figures(const Duel& duel) {
  std::string text = fmt::format("Lower on {} of {}, equal on {}, higher on {}{}", duel.wins, duel.contests(),
                                 duel.ties, duel.losses, failures(duel));
  if (duel.both_solved == 0) return text + "; no instance was solved by both.";
  text +=
      failures(duel).empty() ? "; in all" : fmt::format("; on the {} that both solved,", duel.both_solved);
  text += fmt::format(" {} against {}{}", measure_cell(duel.first_total, duel.measure).text,
                      measure_cell(duel.second_total, duel.measure).text,
                      duel.measure == Measure::cpu ? " ms" : "");
  const RatioEstimate& estimate = duel.estimate;
  if (!std::isnan(estimate.ratio)) text += fmt::format("; ratio {:.2f}", estimate.ratio);
  if (!std::isnan(estimate.low)) text += fmt::format(" ({:.2f} to {:.2f})", estimate.low, estimate.high);
  return text + ".";
}

}  // namespace

Duel::Duel(const RunGrid& grid, std::string_view first_spec, std::string_view second_spec, Measure compared)
    : first(first_spec), second(second_spec), measure(compared) {
  const std::optional<std::size_t> one = grid.find_method(first), other = grid.find_method(second);
  if (!one || !other) return;
  std::vector<double> ours, theirs;
  for (const GridInstance& instance : grid.instances) {
    const double our = score(instance.runs[*one], measure), their = score(instance.runs[*other], measure);
    // Where presolve leaves nothing to do, the methods were not compared.
    if (std::isnan(our) || std::isnan(their) || (our == 0 && their == 0)) continue;
    if (std::isinf(our) && std::isinf(their)) {
      ++neither_solved;
      continue;
    }
    ++(our < their ? wins : our > their ? losses : ties);
    if (std::isinf(our) || std::isinf(their)) {
      ++(our < their ? only_first_solved : only_second_solved);
      continue;
    }
    ++both_solved;
    first_total += our;
    second_total += their;
    if (our == 0 || their == 0) continue;
    ours.push_back(our);
    theirs.push_back(their);
  }
  estimate = estimate_ratio(ours, theirs, 0);
}

Verdict Duel::first_is_lower() const {
  const bool below_one = estimate.high < 1;
  return wins_most() == below_one ? verdict_of(below_one) : Verdict::mixed;
}

Check Duel::check(std::string statement, Verdict verdict) const {
  if (contests() == 0) return untested(std::move(statement), first + " and " + second);
  return {std::move(statement), figures(*this), verdict};
}

Verdict verdict_of(bool holds) {
  return holds ? Verdict::holds : Verdict::does_not_hold;
}

Check untested(std::string statement, std::string_view needed) {
  return {std::move(statement), fmt::format("Needs solved runs of {}.", needed), Verdict::not_tested};
}

}  // namespace ipmbench
