#include "ipmbench/solvers/exact/decision.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/schema/events.hpp"
#include "ipmbench/solvers/exact/exact_answer.hpp"
#include "ipmbench/solvers/finishing/verifier.hpp"
#include "ipmbench/solvers/newton/ledger.hpp"
#include "ipmbench/solvers/tolerances.hpp"

namespace ipmbench {
namespace {

std::string in_words(Status status, double objective) {
  return status == Status::optimal ? fmt::format("optimal at {:.12g}", objective)
                                   : std::string(to_string(status));
}

bool lacks_vertex(const Answer& answer, const Settings& settings) {
  return settings.crossover && answer.status == Status::optimal && !answer.solution.basis;
}

// The signs of doubt are those of a point that is nearly exact, and nothing is promised of its objective.
bool is_loose_optimum(const Answer& answer) {
  return answer.status == Status::optimal && is_loose(answer.accuracy);
}

class Decision {
 public:
  Decision(const Model& model, const Doubt& doubt, Claimant claimant, const Settings& settings,
           double spent_seconds, Answer& answer)
      : model_(model),
        doubt_(doubt),
        claimant_(claimant),
        settings_(settings),
        spent_seconds_(spent_seconds),
        answer_(answer) {}

  void make() {
    if (settings_.exact == Exact::off || !Qsopt::is_installed()) {
      return leave_undecided(
          settings_.exact == Exact::off ? "is turned off" : Qsopt::kMissing,
          doubt_.is_grave || settings_.exact == Exact::on || is_cheap_to_solve_exactly(model_));
    }
    constexpr std::int64_t kMostMemory = std::int64_t{4} << 30;
    const Ledger clock;
    Qsopt solver(std::min(settings_.memory_limit, kMostMemory),
                 [&] { return reason_to_stop(clock.wall_seconds()); });
    try {
      apply(find_exact_answer(model_, answer_.status, solver));
    } catch (const Undecided& obstacle) {
      leave_undecided(obstacle.what(), doubt_.is_grave);
    } catch (const std::bad_alloc&) {
      leave_undecided("ran out of memory", doubt_.is_grave);
    }
    if (is_cancelled_ && !is_verified(answer_.status)) answer_.status = Status::cancelled;
    answer_.exact_seconds = clock.cpu_seconds() + solver.cpu_seconds();
  }

 private:
  // Most answers that are only slightly in doubt are right, so the less likely a decision, the shorter the
  // wait.
  double allowed_seconds() const {
    constexpr double kPatience = 60, kSlightPatience = 5;
    if (doubt_.is_grave || !is_verified(answer_.status)) return std::max(kPatience, 10 * spent_seconds_);
    const double smallness = std::min(1.0, 1.0 * kNonzerosOfASmallLp / model_.matrix.nonzeros());
    return std::max({1.0, spent_seconds_ / 2, kSlightPatience * smallness * smallness * smallness});
  }

  std::string reason_to_stop(double seconds) {
    is_cancelled_ = settings_.cancel && settings_.cancel();
    if (is_cancelled_) return "was cancelled";
    if (spent_seconds_ + seconds >= settings_.time_limit) return "reached the time limit";
    const double allowed = allowed_seconds();
    if (settings_.exact == Exact::on || seconds < allowed) return "";
    return fmt::format("did not finish in {:.0f} s; with exact=on it has the whole time limit", allowed);
  }

  bool agrees_with(const ExactAnswer& exact) const {
    if (answer_.status != exact.status) return false;
    if (exact.status != Status::optimal) return !exact.hangs_on_rounding;
    if (is_loose_optimum(answer_)) return true;
    double terms = 0;
    for (int j = 0; j < model_.columns(); ++j) terms += std::abs(model_.cost[j] * answer_.solution.values[j]);
    // An objective that comes without its solution may have only six digits.
    const double share =
        claimant_ == Claimant::peer || !exact.has_solution ? tolerances::kFinishingMove : tolerances::kAnswer;
    return std::abs(answer_.objective - exact.objective) <=
           share * (1 + std::abs(exact.objective)) + tolerances::kShortSum * terms;
  }

  void apply(ExactAnswer exact) {
    const std::string finding = "finds the LP " + in_words(exact.status, exact.objective);
    const bool can_replace =
        claimant_ == Claimant::automatic && exact.has_solution && !exact.hangs_on_rounding;
    if (agrees_with(exact) && !(can_replace && lacks_vertex(answer_, settings_))) {
      answer_.exact_verdict = kExactAgreed;
    } else if (exact.hangs_on_rounding) {
      leave_undecided(finding + ", but that hangs on the rounding of its data", doubt_.is_grave);
    } else if (can_replace) {
      adopt(std::move(exact));
    } else if (!is_verified(answer_.status)) {
      leave_undecided(finding + ", but cannot print numbers as long as the solution's", false);
    } else {
      answer_.exact_verdict = kExactRefuted;
      withdraw(fmt::format("the answer was {}, but the exact solver {}",
                           in_words(answer_.status, answer_.objective), finding));
    }
  }

  // The exact solver is another program, so its point is checked too, as far as doubles can show it.
  void adopt(ExactAnswer exact) {
    Solution& solution = exact.solution;
    const bool is_optimal = exact.status == Status::optimal;
    const std::string replaced = is_verified(answer_.status) ? in_words(answer_.status, answer_.objective)
                                                             : std::string(to_string(answer_.status));
    const bool lacked_vertex = lacks_vertex(answer_, settings_);
    if (exact.status == Status::infeasible) {
      forget_point(answer_);
    } else {
      PointCheck check = check_point(model_, solution.values,
                                     is_optimal ? solution.duals : std::vector<double>(model_.rows()));
      if (is_optimal ? !check.optimal_to(std::min(answer_.accuracy, kDefaultAccuracy)) : !check.feasible())
        return leave_undecided("gives a point that the checker refuses", !agrees_with(exact));
      forget_point(answer_);
      check.objective = exact.objective;
      check.gap = std::max(check.gap - check.gap_rounding, 0.0);
      store_point(std::move(solution.values), std::move(solution.duals), std::move(check), answer_);
      if (!is_optimal) forget_duals(answer_);
    }
    answer_.solution.row_ray = std::move(solution.row_ray);
    answer_.solution.column_ray = std::move(solution.column_ray);
    answer_.status = exact.status;
    answer_.exact_verdict = kExactAnswered;
    answer_.message.clear();
    answer_.note = "this is the exact solver's answer; the method ended " + replaced +
                   (lacked_vertex ? ", without a vertex" : "");
    answer_.crossover_iterations.reset();
    if (is_optimal && settings_.crossover) store_basis(std::move(*solution.basis), 0, answer_);
  }

  void leave_undecided(const std::string& obstacle, bool withdraws) {
    answer_.exact_verdict = kExactUndecided;
    const std::string sentence = "the exact solver " + obstacle;
    if (!is_verified(answer_.status)) {
      answer_.message += "; " + sentence;
    } else if (withdraws) {
      withdraw(fmt::format("the answer was {}, but {}, and {}", in_words(answer_.status, answer_.objective),
                           doubt_.reason.empty() ? "it is not proved" : doubt_.reason, sentence));
    } else {
      add_note(doubt_.reason.empty() ? sentence : doubt_.reason + ", and " + sentence, answer_);
    }
  }

  void withdraw(std::string message) {
    answer_.status = Status::inaccurate;
    answer_.message = std::move(message);
    answer_.note.clear();
    answer_.solution.row_ray = answer_.solution.column_ray = {};
    answer_.solution.basis.reset();
    answer_.crossover_iterations.reset();
  }

  const Model& model_;
  const Doubt& doubt_;
  Claimant claimant_;
  const Settings& settings_;
  double spent_seconds_;
  Answer& answer_;
  bool is_cancelled_ = false;
};

AnswerVectors vectors_of(const Answer& answer) {
  const Solution& solution = answer.solution;
  return {solution.values,     solution.duals,         solution.row_ray,       solution.column_ray,
          solution.activities, solution.reduced_costs, answer.primal_residual, answer.dual_residual};
}

// A limit that the user has set ends the solve.
bool has_failed(const Answer& answer, const Settings& settings) {
  return answer.status == Status::inaccurate || answer.status == Status::numerical_failure ||
         (answer.status == Status::iteration_limit && settings.iteration_limit == 0);
}

}  // namespace

Doubt doubt_about(const Model& model, const Answer& answer) {
  if (!is_verified(answer.status) || is_loose_optimum(answer)) return {};
  Doubt doubt = find_doubt(model, vectors_of(answer));
  if (doubt.reason.empty()) doubt.reason = answer.doubt;
  return doubt;
}

Doubt look_closer(const Model& model, const Answer& answer, Doubt doubt, bool is_suspect) {
  if (answer.status != Status::optimal || is_loose_optimum(answer)) return doubt;
  return look_closer(model, vectors_of(answer), std::move(doubt), is_suspect);
}

void decide_exactly(const Model& model, const Doubt& doubt, Claimant claimant, const Settings& settings,
                    double spent_seconds, Answer& answer) {
  answer.doubt = doubt.reason;
  const bool may_fall_back = claimant == Claimant::automatic && settings.exact != Exact::off;
  const bool wants_vertex = lacks_vertex(answer, settings) && spent_seconds < settings.time_limit &&
                            is_cheap_to_solve_exactly(model) && Qsopt::is_installed();
  const bool is_asked_for =
      is_verified(answer.status) && (!doubt.reason.empty() || settings.exact == Exact::on);
  if (is_asked_for || (may_fall_back && (has_failed(answer, settings) || wants_vertex)))
    Decision(model, doubt, claimant, settings, spent_seconds, answer).make();
}

}  // namespace ipmbench
