#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <utility>

#include "ipmbench/bench/peers/peer_process.hpp"
#include "ipmbench/bench/peers/printed_digits.hpp"
#include "ipmbench/bench/runner/environment.hpp"
#include "ipmbench/instances/shuffled_model.hpp"
#include "ipmbench/schema/events.hpp"
#include "ipmbench/schema/phases.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

/// The multipliers of the plain model's rows, times `sign`, as those of the user's rows; empty if they do not
/// fit.
std::vector<double> by_users_rows(const Model& model, const Model& plain,
                                  const std::vector<double>& multipliers, double sign) {
  if (std::ssize(multipliers) != plain.rows()) return {};
  std::vector<double> all(model.rows());
  auto next = multipliers.begin();
  for (int row = 0; row < model.rows(); ++row) {
    if (!is_free_row(model, row)) all[row] = sign * *next++;
  }
  return all;
}

PeerAnswer interpret_output(const Peer& peer, const Model& plain, const std::string& log,
                            const std::string& solution) {
  if (peer.read_answer != nullptr) return peer.read_answer(log, solution);
  if (solution.empty()) throw InputError(peer.name + " wrote no solution");
  try {
    return read_solution_json(JsonValue::parse(solution), plain);
  } catch (const InputError& error) {
    throw InputError(fmt::format("the solution of {}: {}", peer.name, error.what()));
  }
}

Answer judge_for_user(const Peer& peer, const ShuffledModel& models, const Model& plain,
                      const PeerAnswer& answer, const Settings& settings) {
  const Model& model = models.shuffled();
  const auto judge = [&](PeerAnswer own) {
    own.duals = by_users_rows(model, plain, own.duals, sense_sign(model));
    own.row_ray = by_users_rows(model, plain, own.row_ray, 1);
    for (auto* const by_row : {&own.duals, &own.row_ray}) models.restore_rows(*by_row);
    for (auto* const by_column : {&own.values, &own.column_ray}) models.restore_columns(*by_column);
    return judge_answer(models.original(), own, settings);
  };
  Answer as_printed = judge(answer);
  if (as_printed.status != Status::inaccurate || peer.value_digits == 0 || !as_printed.exact_verdict.empty())
    return as_printed;
  Answer completed = judge(with_unprinted_digits(plain, answer, peer.value_digits, peer.dual_digits));
  if (completed.status != Status::optimal) return completed.exact_verdict.empty() ? as_printed : completed;
  completed.note = "confirmed at a point that rounds to the printed one";
  return completed;
}

[[noreturn]] void throw_failure(const Peer& peer, const ProgramResult& result) {
  const std::string log = result.output + result.errors;
  if (log.find("bad_alloc") != std::string::npos || log.find("no memory available") != std::string::npos) {
    throw std::bad_alloc();
  }
  if (log.find(std::strerror(ENOSPC)) != std::string::npos)
    throw SystemError(fmt::format("{} could not write: {}", peer.name, std::strerror(ENOSPC)));
  throw InputError(
      fmt::format("{} ended with code {}: {}", peer.command.front(), result.exit_code, complaint_in(result)));
}

struct PeerRun {
  Record record;
  Solution solution;
  /// Whether it ended by its own rule, with an answer that a tighter tolerance may mend.
  bool has_stopped_short = false;
};

PeerRun run_once(const Peer& peer, const ShuffledModel& models, const Model& plain, const Settings& settings,
                 Record record) {
  const PeerProcess process(peer, plain, record.parameters, settings);
  const TimedProgram result = process.run();

  // A code other than 0 may be a mere warning, as with HiGHS.
  const std::string solution = process.solution();
  const bool claims_in_log = solution.empty() && peer.read_answer != nullptr &&
                             needs_a_ray(claim_of(peer.read_answer(result.output, "")));
  if (result.exit_code != 0 && solution.empty() && !claims_in_log) throw_failure(peer, result);
  const PeerAnswer answer = interpret_output(peer, plain, result.output, solution);
  record.peak_memory_bytes = peak_memory_of(RUSAGE_CHILDREN);  // The exact solver is a child too.
  Settings left = settings;
  left.time_limit -= result.wall_seconds;
  Answer checked = judge_for_user(peer, models, plain, answer, left);
  static_cast<CheckedAnswer&>(record) = checked;
  record.fingerprint = fingerprint(checked.solution);
  record.claim = claim_of(answer);
  record.iterations = answer.iterations;
  if (peer.is_first_order) record.events[std::string(kFirstOrderSteps)] = answer.iterations.value_or(0);
  record.simplex_iterations = answer.simplex_iterations;
  if (settings.crossover && takes_crossover(peer) && answer.counts_pivots && record.claim == Status::optimal)
    record.crossover_iterations = std::exchange(record.simplex_iterations, 0);
  if (takes_tolerance(peer)) record.peer_tolerance = settings.tolerance;
  record.printed_digits = peer.value_digits;
  if (record.note.empty()) record.note = answer.note;
  const bool reports_its_time = !std::isnan(answer.cpu_seconds);
  record.process_seconds = reports_its_time ? result.cpu_seconds : kUnknown;
  record.cpu_seconds = reports_its_time ? answer.cpu_seconds : result.cpu_seconds;
  record.wall_seconds = result.wall_seconds;
  record.phase_seconds[phase_key(Phase::other)] = record.cpu_seconds;
  if (checked.exact_seconds) record.phase_seconds[phase_key(Phase::exact)] = *checked.exact_seconds;
  if (!is_verified(record.status)) {
    record.message = fmt::format(
        "{} says '{}'{}", peer.name, answer.verdict,
        record.status == Status::inaccurate ? ", which the checker cannot confirm: " + record.message : "");
  }
  // A program that cannot be given the limit is held to it afterwards, if the user has set one.
  if (settings.iteration_limit > 0 && record.iterations > settings.iteration_limit) {
    record.status = Status::iteration_limit;
    if (answer.claimed) record.message = "finished after the iteration limit";
  } else if (record.status == Status::numerical_failure &&
             (answer.says_iteration_limit || record.iterations >= iteration_limit_for(peer, settings))) {
    record.status = Status::iteration_limit;
  }
  const bool may_do_better =
      needs_a_ray(record.claim) ? settings.tolerance > kDefaultTolerance : std::isfinite(record.gap);
  const bool has_stopped_short =
      record.status == Status::inaccurate && record.exact_verdict.empty() && may_do_better;
  return {std::move(record), std::move(checked.solution), has_stopped_short};
}

// Rounded, so that a record has 1e-05 and not 1.0000000000000001e-05.
double tenth_of(double tolerance) {
  return std::stod(fmt::format("{:.6g}", tolerance / 10));
}

}  // namespace

// Each program defines its tolerance in its own way. Our methods go on when the checker refuses their point,
// and a rerun is as near to that as another program can come. Small steps keep the run that counts the
// cheapest that is good enough.
Solution solve_with_peer(const Peer& peer, const Model& model, const Settings& settings, Record& record) {
  constexpr int kMostReruns = 4;
  constexpr double kTightestTolerance = 1e-12;
  const ShuffledModel models(model, settings.permute);
  const Model plain = plain_model(models.shuffled());
  Settings next = for_first_run(settings);
  const bool is_repetition = !std::isnan(record.peer_tolerance);
  if (is_repetition) next.tolerance = record.peer_tolerance;
  const auto begun = std::chrono::steady_clock::now();
  PeerRun last = run_once(peer, models, plain, next, record);
  for (int reruns = 1;
       last.has_stopped_short && takes_tolerance(peer) && !is_repetition && reruns <= kMostReruns; ++reruns) {
    // No accuracy loosens what a ray must show.
    next.tolerance = needs_a_ray(last.record.claim) ? kDefaultTolerance : tenth_of(next.tolerance);
    const bool has_time = seconds_since(begun) + 2 * last.record.wall_seconds < settings.time_limit;
    if (next.tolerance < kTightestTolerance || !has_time) break;
    // A tolerance that the program refuses or cannot meet must not cost it the answer that it had.
    try {
      PeerRun again = run_once(peer, models, plain, next, record);
      const bool keeps_its_claim = needs_a_ray(last.record.claim) && again.record.claim;
      if (!is_solved(again.record) && !again.has_stopped_short && !keeps_its_claim) break;
      last = std::move(again);
    } catch (const InputError&) {
      break;
    } catch (const std::bad_alloc&) {
      break;
    }
    last.record.safeguards[std::string(kTightenedTolerance)] = reruns;
  }
  record = std::move(last.record);
  return std::move(last.solution);
}

}  // namespace ipmbench
