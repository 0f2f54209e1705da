#include "ipmbench/bench/peers/peer.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include <cstdlib>
#include <sstream>

#include "ipmbench/bench/runner/environment.hpp"
#include "ipmbench/instances/write_model.hpp"
#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/run_program.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

bool is_free_row(const Model& model, int row) {
  return model.row_lower[row] == -kInfinity && model.row_upper[row] == kInfinity;
}

double sense_sign(const Model& model) {
  return model.sense == Sense::maximize ? -1 : 1;
}

/// The model without what programs read differently: a sense, a constant, free rows and unusual names.
Model plain_model(const Model& model) {
  Model plain;
  plain.name = "MODEL";
  plain.column_lower = model.column_lower;
  plain.column_upper = model.column_upper;
  std::vector<int> new_row(model.rows(), -1);
  for (int row = 0; row < model.rows(); ++row) {
    if (is_free_row(model, row)) continue;
    new_row[row] = plain.matrix.rows++;
    plain.row_lower.push_back(model.row_lower[row]);
    plain.row_upper.push_back(model.row_upper[row]);
  }
  const SparseMatrix& matrix = model.matrix;
  for (int column = 0; column < model.columns(); ++column) {
    plain.cost.push_back(sense_sign(model) * model.cost[column]);
    for (int k = matrix.start[column]; k < matrix.start[column + 1]; ++k) {
      if (new_row[matrix.index[k]] >= 0) plain.matrix.push(new_row[matrix.index[k]], matrix.value[k]);
    }
    plain.matrix.close_column();
  }
  return plain;
}

/// The multipliers of the plain model's rows, times `sign`, as those of the user's rows.
std::vector<double> by_users_rows(const Model& model, const std::vector<double>& multipliers, double sign) {
  std::vector<double> all(model.rows());
  auto next = multipliers.begin();
  for (int row = 0; row < model.rows(); ++row) {
    if (!is_free_row(model, row)) all[row] = sign * *next++;
  }
  return all;
}

/// Diverging duals are often a Farkas ray, which is the only proof of infeasibility that a peer can give.
void judge_point(const Model& model, const PeerAnswer& answer, Outcome& outcome) {
  std::vector<double> duals = by_users_rows(model, answer.duals, sense_sign(model));
  PointCheck check = check_point(model, answer.values, duals);
  if (std::vector<double> ray = by_users_rows(model, answer.duals, 1);
      !check.optimal() && proves_infeasible(model, ray)) {
    outcome.status = Status::infeasible;
    outcome.solution.row_ray = std::move(ray);
    return;
  }
  if (check.optimal()) outcome.status = Status::optimal;
  outcome.objective = check.objective;
  outcome.primal_residual = check.primal_residual;
  outcome.dual_residual = check.dual_residual;
  outcome.gap = check.gap;
  outcome.solution = {
      answer.values, std::move(check.reduced_costs), std::move(check.activities), std::move(duals), {}, {}};
}

[[noreturn]] void throw_failure(const Peer& peer, const ProgramResult& result) {
  const std::string log = result.output + result.errors;
  if (log.find("bad_alloc") != std::string::npos || log.find("no memory available") != std::string::npos) {
    throw std::bad_alloc();
  }
  throw InputError(fmt::format("{} ended with code {}: {}", peer.command.front(), result.exit_code,
                               split_at(trim_blanks(log), '\n').back()));
}

}  // namespace

std::vector<Peer> peers() {
  return {clp_peer(), glpk_peer(), highs_peer()};
}

std::optional<Peer> find_peer(std::string_view name) {
  for (Peer& peer : peers()) {
    if (peer.name == name) return std::move(peer);
  }
  return std::nullopt;
}

bool is_installed(const Peer& peer) {
  return find_program(peer.command.front()).has_value();
}

void require_installed(const Peer& peer) {
  if (is_installed(peer)) return;
  throw InputError(fmt::format("{} needs the program '{}' on PATH; it comes with {}", peer.name,
                               peer.command.front(), peer.origin));
}

Outcome solve_with_peer(const Peer& peer, const Model& model) {
  const Model plain = plain_model(model);
  const TemporaryFolder folder;
  folder.write("model.mps", to_mps(plain));
  folder.write("solution", "");

  // A threaded BLAS would start a thread a core, and their waiting would count as the peer's CPU time.
  for (const char* const variable : {"OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"}) setenv(variable, "1", 1);

  Outcome outcome;
  const auto start = std::chrono::steady_clock::now();
  const double cpu_before = cpu_seconds_of(RUSAGE_CHILDREN);
  const ProgramResult result = run_program(peer.command, {.directory = folder.path()});
  outcome.cpu_seconds = cpu_seconds_of(RUSAGE_CHILDREN) - cpu_before;
  outcome.wall_seconds = seconds_since(start);
  outcome.phase_seconds["other"] = outcome.cpu_seconds;

  // A code other than 0 may be a mere warning, as with HiGHS.
  const std::string solution = read_file(folder / "solution");
  if (result.exit_code != 0 && solution.empty()) throw_failure(peer, result);
  const PeerAnswer answer = peer.read_answer(result.output, solution);
  outcome.iterations = answer.iterations;
  outcome.status = answer.claimed ? Status::inaccurate : Status::numerical_failure;
  if (std::ssize(answer.values) == plain.columns() && std::ssize(answer.duals) == plain.rows()) {
    judge_point(model, answer, outcome);
  }
  if (!is_verified(outcome.status)) {
    outcome.message = fmt::format("{} says '{}'{}", peer.command.front(), answer.verdict,
                                  answer.claimed ? ", which the checker cannot confirm" : "");
  }
  return outcome;
}

std::vector<std::vector<std::string>> words_by_line(std::string_view text) {
  std::vector<std::vector<std::string>> lines;
  for (const std::string_view line : split_at(text, '\n')) {
    std::istringstream stream{std::string(line)};
    std::vector<std::string> words;
    for (std::string word; stream >> word;) words.push_back(word);
    if (!words.empty()) lines.push_back(std::move(words));
  }
  return lines;
}

}  // namespace ipmbench
