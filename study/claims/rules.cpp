#include "ipmbench/study/claims/rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace ipmbench {

Verdict verdict_from(bool confirmed, bool refuted) {
  if (confirmed) return Verdict::holds;
  return refuted ? Verdict::does_not_hold : Verdict::inconclusive;
}

Verdict joint_verdict(const std::vector<Check>& checks) {
  const auto any = [&](Verdict verdict) {
    return std::ranges::any_of(checks,
                               [&](const Check& check) { return check.decides && check.verdict == verdict; });
  };
  if (any(Verdict::not_tested) || std::ranges::none_of(checks, &Check::decides)) return Verdict::not_tested;
  if (any(Verdict::mixed) || (any(Verdict::holds) && any(Verdict::does_not_hold))) return Verdict::mixed;
  if (any(Verdict::consistent)) return Verdict::consistent;
  return verdict_from(!any(Verdict::does_not_hold) && !any(Verdict::inconclusive),
                      any(Verdict::does_not_hold));
}

Verdict first_is_lower(const Duel& duel) {
  const bool ahead = duel.wins > duel.losses;
  return verdict_from(ahead && duel.estimate.high < 1, !ahead && !(duel.estimate.low < 1));
}

Verdict first_is_mostly_lower(const Duel& duel) {
  return verdict_from(duel.wins_most(), true);
}

Verdict first_is_higher(const Duel& duel) {
  const bool behind = duel.losses > duel.wins;
  return verdict_from(behind && duel.estimate.low > 1, !behind && !(duel.estimate.high > 1));
}

std::string wins_text(const Duel& duel) {
  return fmt::format("{} of {}", duel.wins, duel.contests());
}

std::string with_ratio(const Duel& duel, fmt::format_string<std::string> sentence) {
  return duel.both_solved == 0 ? "" : fmt::format(sentence, duel.ratio_text());
}

Frequency frequency_of(const Runs& runs, const std::string& name) {
  Frequency frequency;
  for (const Record* const run : runs) {
    for (const Record* const each : runs_behind(run)) {
      if (!is_solved(*each)) continue;
      for (const auto* const counts : {&each->safeguards, &each->events})
        frequency.times += counts->contains(name) ? counts->at(name) : 0;
      frequency.iterations += each->iterations.value_or(0);
    }
  }
  return frequency;
}

Check untested(std::string statement, std::string_view needed) {
  return {std::move(statement), fmt::format("needs {}", needed), Verdict::not_tested};
}

std::string duel_figures(const Duel& duel) {
  std::string text = fmt::format("lower on {}, equal on {}, higher on {}; ratio {}", duel.wins, duel.ties,
                                 duel.losses, duel.ratio_text());
  if (duel.first_failed + duel.second_failed > 0)
    text += fmt::format("; the first failed on {}, the second on {}", duel.first_failed, duel.second_failed);
  return text;
}

Check duel_check(const Evidence& evidence, std::string_view first, std::string_view second,
                 Verdict (*rule)(const Duel&), const Measure& measure) {
  std::string statement = fmt::format("{} against {}{}", first, second, measure.is_time ? ", in time" : "");
  const Duel duel = evidence.duel(first, second, measure);
  if (duel.contests() == 0) return untested(std::move(statement), measure.is_time ? "timed runs" : "runs");
  return {std::move(statement), duel_figures(duel), rule(duel)};
}

Check beside(Check check) {
  check.decides = false;
  return check;
}

}  // namespace ipmbench
