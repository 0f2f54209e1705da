#include "ipmbench/solvers/exact/decision.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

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

bool lacks_vertex(const Outcome& outcome, const Settings& settings) {
  return settings.crossover && outcome.status == Status::optimal && !outcome.solution.basis;
}

class Decision {
 public:
  Decision(const Model& model, const Doubt& doubt, Claimant claimant, const Settings& settings,
           Outcome& outcome)
      : model_(model), doubt_(doubt), claimant_(claimant), settings_(settings), outcome_(outcome) {}

  void make() {
    if (settings_.exact == Exact::off || !Qsopt::is_installed()) {
      return leave_undecided(
          settings_.exact == Exact::off ? "is turned off" : Qsopt::kMissing,
          doubt_.is_grave || settings_.exact == Exact::on || is_cheap_to_solve_exactly(model_));
    }
    constexpr std::int64_t kMostMemory = std::int64_t{4} << 30;
    const Ledger clock;
    Qsopt solver(std::min(settings_.factor_memory_limit, kMostMemory),
                 [&] { return reason_to_stop(clock.wall_seconds()); });
    try {
      apply(find_exact_answer(model_, outcome_.status, solver));
    } catch (const Undecided& obstacle) {
      leave_undecided(obstacle.what(), doubt_.is_grave);
    } catch (const std::bad_alloc&) {
      leave_undecided("ran out of memory", doubt_.is_grave);
    }
    if (is_cancelled_ && !is_verified(outcome_.status)) outcome_.status = Status::cancelled;
    outcome_.phase_seconds[std::string(kExactPhase)] = clock.cpu_seconds() + solver.cpu_seconds();
  }

 private:
  // Most answers that are only slightly in doubt are right, so the less likely a decision, the shorter the
  // wait.
  double allowed_seconds() const {
    constexpr double kPatience = 60, kSlightPatience = 5;
    if (doubt_.is_grave || !is_verified(outcome_.status))
      return std::max(kPatience, 10 * outcome_.wall_seconds);
    const double smallness = std::min(1.0, 1.0 * kNonzerosOfASmallLp / model_.matrix.nonzeros());
    return std::max({1.0, outcome_.wall_seconds / 2, kSlightPatience * smallness * smallness * smallness});
  }

  std::string reason_to_stop(double seconds) {
    is_cancelled_ = settings_.cancel && settings_.cancel();
    if (is_cancelled_) return "was cancelled";
    if (outcome_.wall_seconds + seconds >= settings_.time_limit) return "reached the time limit";
    const double allowed = allowed_seconds();
    if (settings_.exact == Exact::on || seconds < allowed) return "";
    return fmt::format("did not finish in {:.0f} s; with exact=on it has the whole time limit", allowed);
  }

  bool agrees_with(const ExactAnswer& exact) const {
    if (outcome_.status != exact.status) return false;
    if (exact.status != Status::optimal) return !exact.hangs_on_rounding;
    double terms = 0;
    for (int j = 0; j < model_.columns(); ++j)
      terms += std::abs(model_.cost[j] * outcome_.solution.values[j]);
    // An objective that comes without its solution may have only six digits.
    const double share =
        claimant_ == Claimant::peer || !exact.has_solution ? tolerances::kFinishingMove : tolerances::kAnswer;
    return std::abs(outcome_.objective - exact.objective) <=
           share * (1 + std::abs(exact.objective)) + tolerances::kShortSum * terms;
  }

  void apply(ExactAnswer exact) {
    const std::string finding = "finds the LP " + in_words(exact.status, exact.objective);
    const bool can_replace =
        claimant_ == Claimant::automatic && exact.has_solution && !exact.hangs_on_rounding;
    if (agrees_with(exact) && !(can_replace && lacks_vertex(outcome_, settings_))) {
      outcome_.exact_verdict = kExactAgreed;
    } else if (exact.hangs_on_rounding) {
      leave_undecided(finding + ", but that hangs on the rounding of its data", doubt_.is_grave);
    } else if (can_replace) {
      adopt(std::move(exact));
    } else if (!is_verified(outcome_.status)) {
      leave_undecided(finding + ", but cannot print numbers as long as the solution's", false);
    } else {
      outcome_.exact_verdict = kExactRefuted;
      withdraw(fmt::format("the answer was {}, but the exact solver {}",
                           in_words(outcome_.status, outcome_.objective), finding));
    }
  }

  // The exact solver is another program, so its point is checked too, as far as doubles can show it.
  void adopt(ExactAnswer exact) {
    Solution& solution = exact.solution;
    const bool is_optimal = exact.status == Status::optimal;
    const std::string replaced = is_verified(outcome_.status) ? in_words(outcome_.status, outcome_.objective)
                                                              : std::string(to_string(outcome_.status));
    const bool lacked_vertex = lacks_vertex(outcome_, settings_);
    if (exact.status == Status::infeasible) {
      forget_point(outcome_);
    } else {
      PointCheck check = check_point(model_, solution.values,
                                     is_optimal ? solution.duals : std::vector<double>(model_.rows()));
      if (is_optimal ? !check.optimal_within_rounding() : !check.feasible())
        return leave_undecided("gives a point that the checker refuses", !agrees_with(exact));
      forget_point(outcome_);
      check.objective = exact.objective;
      check.gap = std::max(check.gap - check.gap_rounding, 0.0);
      store_point(std::move(solution.values), std::move(solution.duals), std::move(check), outcome_);
      if (!is_optimal) forget_duals(outcome_);
    }
    outcome_.solution.row_ray = std::move(solution.row_ray);
    outcome_.solution.column_ray = std::move(solution.column_ray);
    outcome_.status = exact.status;
    outcome_.exact_verdict = kExactAnswered;
    outcome_.message.clear();
    outcome_.note = "this is the exact solver's answer; the method ended " + replaced +
                    (lacked_vertex ? ", without a vertex" : "");
    outcome_.crossover_iterations.reset();
    if (is_optimal && settings_.crossover) store_basis(std::move(*solution.basis), 0, outcome_);
  }

  void leave_undecided(const std::string& obstacle, bool withdraws) {
    outcome_.exact_verdict = kExactUndecided;
    const std::string sentence = "the exact solver " + obstacle;
    if (!is_verified(outcome_.status)) {
      outcome_.message += "; " + sentence;
    } else if (withdraws) {
      withdraw(fmt::format("the answer was {}, but {}, and {}", in_words(outcome_.status, outcome_.objective),
                           doubt_.reason.empty() ? "it is not proved" : doubt_.reason, sentence));
    } else {
      add_note(doubt_.reason.empty() ? sentence : doubt_.reason + ", and " + sentence, outcome_);
    }
  }

  void withdraw(std::string message) {
    outcome_.status = Status::inaccurate;
    outcome_.message = std::move(message);
    outcome_.note.clear();
    outcome_.solution.row_ray = outcome_.solution.column_ray = {};
    outcome_.solution.basis.reset();
    outcome_.crossover_iterations.reset();
  }

  const Model& model_;
  const Doubt& doubt_;
  Claimant claimant_;
  const Settings& settings_;
  Outcome& outcome_;
  bool is_cancelled_ = false;
};

AnswerVectors vectors_of(const Outcome& outcome) {
  const Solution& solution = outcome.solution;
  return {solution.values,     solution.duals,         solution.row_ray,        solution.column_ray,
          solution.activities, solution.reduced_costs, outcome.primal_residual, outcome.dual_residual};
}

// A limit that the user has set ends the solve.
bool has_failed(const Outcome& outcome, const Settings& settings) {
  return outcome.status == Status::inaccurate || outcome.status == Status::numerical_failure ||
         (outcome.status == Status::iteration_limit && settings.iteration_limit == 0);
}

}  // namespace

Doubt doubt_about(const Model& model, const Outcome& outcome) {
  if (!is_verified(outcome.status)) return {};
  Doubt doubt = find_doubt(model, vectors_of(outcome));
  if (doubt.reason.empty()) doubt.reason = outcome.doubt;
  return doubt;
}

Doubt look_closer(const Model& model, const Outcome& outcome, Doubt doubt, bool was_fully_presolved) {
  if (outcome.status != Status::optimal) return doubt;
  constexpr int kLongFinish = 4;  // The published LPs nearly always take fewer factorizations.
  // The full presolve has signs of its own.
  const bool is_suspect = !was_fully_presolved || outcome.work.finishing_factorizations >= kLongFinish;
  return look_closer(model, vectors_of(outcome), std::move(doubt), is_suspect);
}

void decide_exactly(const Model& model, const Doubt& doubt, Claimant claimant, const Settings& settings,
                    Outcome& outcome) {
  outcome.doubt = doubt.reason;
  const bool may_fall_back = claimant == Claimant::automatic && settings.exact != Exact::off;
  const bool wants_vertex = lacks_vertex(outcome, settings) && outcome.wall_seconds < settings.time_limit &&
                            is_cheap_to_solve_exactly(model) && Qsopt::is_installed();
  const bool is_asked_for =
      is_verified(outcome.status) && (!doubt.reason.empty() || settings.exact == Exact::on);
  if (is_asked_for || (may_fall_back && (has_failed(outcome, settings) || wants_vertex)))
    Decision(model, doubt, claimant, settings, outcome).make();
}

}  // namespace ipmbench
