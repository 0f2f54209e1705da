#include "ipmbench/results/statistics/marks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "ipmbench/results/statistics/reading.hpp"
#include "ipmbench/schema/events.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

int safeguard_count(const Record& run, std::span<const std::string_view> names) {
  int count = 0;
  for (const auto& [name, times] : run.safeguards) count += std::ranges::count(names, name) > 0 ? times : 0;
  return count;
}

int fallbacks(const Record& run) {
  return safeguard_count(run, kFallbackSafeguards);
}

/// `extended` starts again without such a safeguard, and not every file has the count of attempts.
bool was_retried(const Record& run) {
  return run.attempts.value_or(0) > 1 + fallbacks(run) || safeguard_count(run, kRetrySafeguards) > 0;
}

/// Over a quarter as many as the method's own. A few beside a short run are ordinary.
bool is_much(std::optional<int> further, std::optional<int> own) {
  constexpr int kOrdinary = 5;
  return further > own.value_or(0) / 4 && (further > kOrdinary || own == 0);
}

}  // namespace

const std::array<RunMark, 15>& run_marks() {
  static constexpr std::array<RunMark, 15> kMarks{
      {{'f', "fell_back", "fell back to another method or precision, and the work of both counts",
        [](const Record& run) { return fallbacks(run) > 0; }},
       {'r', "retried", "started again, and the work of every attempt counts", was_retried},
       {'s', "ended_by_simplex", "ended by simplex, whose pivots are in the time but not in the iterations",
        [](const Record& run) { return run.simplex_iterations > 0; }},
       {'t', "tightened_tolerance",
        "went on to a tighter tolerance, as the checker refused the point; a peer ran anew, and its last run "
        "counts",
        [](const Record& run) {
          return safeguard_count(run, {&kTightenedTolerance, 1}) > 0;
        }},
       {'d', "solved_the_dual", "solved the dual of the model, which presolve judged the easier",
        [](const Record& run) { return run.events.contains(std::string(kSolvedTheDual)); }},
       {kOwnAlgebraMark, "own_linear_algebra",
        "did linear algebra of its own, so its counts of that work are at best its own word, and are never "
        "marked as the best",
        [](const Record& run) { return read_run(&run, Measure::factorizations).is_self_counted; }},
       {'e', "ended_by_own_rule", "was ended by the method's own stopping rule, not by the shared one",
        [](const Record& run) {
          const auto stops = run.events.find(std::string(kOwnStop));
          return stops != run.events.end() && stops->second > 0;
        }},
       {'n', "no_vertex",
        "found no vertex, so its answer is the interior one, and it is a failure for its pivots and its "
        "time; a peer's vertex is not checked",
        [](const Record& run) { return standing_of(run) == Standing::without_vertex; }},
       {'a', "answered_exactly",
        "has the exact solver's answer, as the method had a false one or none; that solver's time is not "
        "counted",
        [](const Record& run) { return run.exact_verdict == kExactAnswered; }},
       {'c', "checked_exactly",
        "had its answer confirmed or refuted by the exact solver, whose time is not counted",
        [](const Record& run) {
          return run.exact_verdict == kExactAgreed || run.exact_verdict == kExactRefuted;
        }},
       {'u', "undecided", "needed the exact solver, which did not decide it",
        [](const Record& run) { return run.exact_verdict == kExactUndecided; }},
       {'m', "much_refinement",
        "made over a quarter as many solves again for refinement, which its count of solves leaves out",
        [](const Record& run) { return is_much(run.refinement_solves, run.solves); }},
       {'h', "much_finishing",
        "made over a quarter as many factorizations or solves again to finish its answer, which its counts "
        "leave out",
        [](const Record& run) {
          return is_much(run.finishing_factorizations, run.factorizations) ||
                 is_much(run.finishing_solves, run.solves);
        }},
       {'g', "first_order",
        "is first-order: its steps multiply with A and have no common size, so its counts of steps are not "
        "ranked, and have no mean if it fails, unless a penalty is given",
        is_first_order},
       {'w', "varying_counts", "is of a program whose counts vary from run to run",
        [](const Record& run) { return run.counts_vary; }}}};
  return kMarks;
}

void add_marks(std::string& marks, const Record* run) {
  const auto add = [&](char letter) {
    if (marks.find(letter) == std::string::npos) marks += letter;
  };
  for (const Record* each : runs_behind(run)) {
    for (const RunMark& mark : run_marks()) {
      if (mark.applies(*each)) add(mark.letter);
    }
    if (counts_as_solved(*run) && !counts_as_solved(*each)) add(kFailedShuffleMark);
  }
  std::ranges::sort(marks);
}

Texts marks_notes(std::string_view marks) {
  Texts sentences;
  const auto explain = [&](char letter, std::string_view subject, std::string_view meaning) {
    if (marks.find(letter) != std::string_view::npos)
      sentences.push_back(fmt::format("({}) {} {}.", letter, subject, meaning));
  };
  for (const RunMark& mark : run_marks()) explain(mark.letter, "A run", mark.meaning);
  explain(kFailedShuffleMark, "Some shuffles", "of an instance failed, though fewer than half");
  explain(kRelaxedMark, "The model", "has integer columns, which were relaxed");
  explain(kPenaltyMark, "The mean", "has failures in it, at their penalty");
  explain(kPrintedDigitsMark, "The peer",
          "prints only a few digits, so this is the violation of its printed point, not of its own");
  return sentences;
}

std::string marks_note(std::string_view marks) {
  return joined(marks_notes(marks), " ");
}

}  // namespace ipmbench
