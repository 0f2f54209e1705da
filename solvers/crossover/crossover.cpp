#include "ipmbench/solvers/crossover/crossover.hpp"

#include <fmt/core.h>

#include <cmath>
#include <span>

#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/crossover/clp.hpp"
#include "ipmbench/solvers/crossover/vertex.hpp"
#include "ipmbench/solvers/finishing/verifier.hpp"
#include "ipmbench/solvers/newton/ledger.hpp"
#include "ipmbench/support/forked_call.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

using Bytes = std::span<std::byte>;

std::array<Bytes, 5> parts_of(Vertex& vertex) {
  return {as_writable_bytes(std::span(vertex.values)), as_writable_bytes(std::span(vertex.duals)),
          as_writable_bytes(std::span(vertex.basis.columns)), as_writable_bytes(std::span(vertex.basis.rows)),
          as_writable_bytes(std::span(&vertex.pivots, 1))};
}

// The order of rows and columns moves the pivots too, so they are made on the model that the method saw.
Vertex find_shuffled_vertex(const ShuffledModel& models, Solution& interior, bool scaled) {
  for (auto* const by_column : {&interior.values, &interior.reduced_costs})
    models.shuffle_columns(*by_column);
  for (auto* const by_row : {&interior.activities, &interior.duals}) models.shuffle_rows(*by_row);
  Vertex vertex = find_vertex(models.shuffled(), interior, scaled);
  models.restore_columns(vertex.values);
  models.restore_rows(vertex.duals);
  models.restore(vertex.basis);
  return vertex;
}

// Debian's Clp aborts where an assertion fails, and some of its loops watch no clock. So it gets a process.
ForkedEnding find_vertex_apart(const ShuffledModel& models, Solution& interior, bool scaled, Vertex& vertex,
                               const std::function<std::string()>& reason_to_stop) {
  const std::size_t n = models.original().columns(), m = models.original().rows();
  vertex = {std::vector<double>(n),
            std::vector<double>(m),
            {std::vector<BasisStatus>(n), std::vector<BasisStatus>(m)}};
  std::size_t size = 0;
  for (const Bytes part : parts_of(vertex)) size += part.size();
  const SharedMemory shared(size);
  const ForkedEnding ending = call_forked(
      [&] {
        Vertex found = find_shuffled_vertex(models, interior, scaled);
        std::byte* next = shared.data();
        for (const Bytes part : parts_of(found)) next = std::ranges::copy(part, next).out;
      },
      reason_to_stop);
  const std::byte* next = shared.data();
  for (const Bytes part : parts_of(vertex)) next = std::ranges::copy_n(next, part.size(), part.begin()).in;
  return ending;
}

// Returns why not, if the vertex is refused. It is not finished as an interior point is, and under large
// multipliers its residuals could hide an error in the objective. So that must be the verified one, if
// the accuracy verifies any.
std::string adopt(const Verifier& verifier, Vertex vertex, Answer& answer) {
  const Model& model = verifier.model();
  PointCheck check = check_point(model, vertex.values, vertex.duals);
  if (!check.strictly_optimal() || check.error() > answer.accuracy) {
    return fmt::format(
        "the checker refuses its point, with violation {:.1e}, dual residual {:.1e} and gap {:.1e}",
        check.violation, check.dual_residual, check.gap);
  }
  if (!is_loose(answer.accuracy) &&
      std::abs(check.objective - answer.objective) > kCheckTolerance * (1 + std::abs(answer.objective)))
    return fmt::format("its point has another objective, {:.12g}", check.objective);
  if (const std::string fault = basis_fault(model, vertex.values, vertex.duals, vertex.basis); !fault.empty())
    return "the checker refuses its basis: " + fault;

  answer.note = note_on(check, verifier.data_imbalanced());
  store_point(std::move(vertex.values), std::move(vertex.duals), std::move(check), answer);
  store_basis(std::move(vertex.basis), vertex.pivots, answer);
  return "";
}

}  // namespace

void require_crossover() {
  if (const std::string obstacle = clp_obstacle(); !obstacle.empty())
    throw InputError("crossover is not available: " + obstacle);
}

CrossoverReport cross_over(const Verifier& verifier, const Settings& settings, double spent_seconds,
                           Answer& answer) {
  const Ledger clock;
  const auto reason_to_stop = [&] {
    if (settings.cancel && settings.cancel()) return "it was cancelled";
    return spent_seconds + clock.wall_seconds() >= settings.time_limit ? "it reached the time limit" : "";
  };
  // Clp's tolerances are absolute. Scaling makes them fit most LPs, but hides an error behind a big M.
  std::string failure;
  CrossoverReport report;
  int pivots = 0;
  try {
    for (const bool scaled : {true, false}) {
      Vertex vertex;
      const ForkedEnding ending =
          find_vertex_apart(verifier.models(), answer.solution, scaled, vertex, reason_to_stop);
      report.cpu_seconds += ending.cpu_seconds;
      vertex.pivots = pivots += vertex.pivots;
      failure = ending.failure.empty() ? adopt(verifier, std::move(vertex), answer) : ending.failure;
      if (failure.empty() || ending.stopped) break;
      report.tried_unscaled = true;
    }
  } catch (const std::bad_alloc&) {
    failure = "it ran out of memory";
  }
  if (!failure.empty()) add_note("crossover found no vertex, as " + failure, answer);
  report.cpu_seconds += clock.cpu_seconds();
  report.wall_seconds = clock.wall_seconds();
  return report;
}

}  // namespace ipmbench
