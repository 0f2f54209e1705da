#include "ipmbench/solvers/checker/doubts.hpp"

#include <bit>
#include <utility>
#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/checker/exact_rays.hpp"
#include "ipmbench/solvers/checker/hidden_slacks.hpp"
#include "ipmbench/solvers/checker/sums.hpp"
#include "ipmbench/solvers/checker/tails.hpp"
#include "ipmbench/solvers/checker/written.hpp"

namespace ipmbench {
namespace {

using checking::Constraints;
using checking::Search;
using checking::Tail;

// Its largest entry is one.
std::vector<double> normalized(std::span<const double> ray) {
  double largest = 0;
  for (const double entry : ray) largest = std::max(largest, std::abs(entry));
  std::vector<double> scaled(ray.begin(), ray.end());
  for (double& entry : scaled) entry /= largest > 0 ? largest : 1;
  return scaled;
}

// An interior point leaves a remainder beside its ray. One proof is enough, be it with or without that.
bool has_exact_neighbour(const Model& model, const Constraints& cone, std::vector<double> ray) {
  for (const double remainder : {0.0, 1e-14, 1e-10, 1e-6}) {
    std::ranges::replace_if(
        ray, [=](double entry) { return std::abs(entry) < remainder; }, 0.0);
    if (remainder > 0 && !(cone.is_dual ? proves_infeasible : is_improving_ray)(model, ray)) continue;
    if (!may_hold_only_in_doubles(cone, ray)) return true;
  }
  return false;
}

// Among many long numbers, one in some ten thousand has such digits by chance.
bool has_faint_entries(const Model& model) {
  constexpr int kLongDigits = 9, kLongPerFaint = 100;
  const auto is_long = [](double entry) { return as_written(entry).digits >= kLongDigits; };
  const int faint = count_faint_digits(model.matrix.value);
  return faint > 0 && kLongPerFaint * faint >= std::ranges::count_if(model.matrix.value, is_long);
}

// Whether an entry under `ceiling` is negligible. Faint digits become such an entry where two columns are
// combined. A long one is mere rounding noise.
bool has_negligible_entry(const SparseMatrix& matrix, double ceiling = kInfinity) {
  constexpr double kShare = 2e-9;
  constexpr int kMostDigits = 4;
  // Counting is vectorized, and rules out most matrices.
  const auto any_entry = [&](auto is_wanted) { return std::ranges::count_if(matrix.value, is_wanted) > 0; };
  constexpr double kSmall = 4e-5, kLarge = kSmall / kShare;
  if (!any_entry([=](double entry) { return std::abs(entry) < std::min(ceiling, kSmall); }) &&
      (ceiling < kSmall || !any_entry([](double entry) { return std::abs(entry) > kLarge; })))
    return false;
  std::vector<double> largest_in_row(matrix.rows);
  for (int p = 0; p < matrix.nonzeros(); ++p)
    largest_in_row[matrix.index[p]] = std::max(largest_in_row[matrix.index[p]], std::abs(matrix.value[p]));
  for (int j = 0; j < matrix.columns(); ++j) {
    double largest = 0;
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p)
      largest = std::max(largest, std::abs(matrix.value[p]));
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      const double size = std::abs(matrix.value[p]);
      if (size > 0 && size < std::min(ceiling, kShare * std::min(largest, largest_in_row[matrix.index[p]])) &&
          as_written(size).digits <= kMostDigits)
        return true;
    }
  }
  return false;
}

bool are_opposite(const SparseMatrix& matrix, int j, int k) {
  if (matrix.column_length(j) != matrix.column_length(k)) return false;
  for (int p = matrix.start[j], q = matrix.start[k]; p < matrix.start[j + 1]; ++p, ++q) {
    if (matrix.value[p] != -matrix.value[q] || matrix.index[p] != matrix.index[q]) return false;
  }
  return true;
}

// Columns that take either sign, be it as the difference of two, seldom rest near a bound. So a tail among
// them has no anchor to show it.
bool has_many_signed_columns(const Model& model) {
  constexpr int kColumnsPerSignedOne = 20;
  const SparseMatrix& matrix = model.matrix;
  // By a hash of the first and the last row.
  std::vector<int> latest(std::bit_ceil(2U * model.columns()), -1);
  const auto has_opposite = [&](int j) {
    constexpr unsigned kStride = 97;
    if (matrix.column_length(j) < 2) return false;
    const unsigned hash = kStride * matrix.index[matrix.start[j]] + matrix.index[matrix.start[j + 1] - 1];
    const int k = std::exchange(latest[hash & (latest.size() - 1)], j);
    return k >= 0 && model.cost[j] == -model.cost[k] && are_opposite(matrix, j, k);
  };
  int count = 0;
  for (int j = 0; j < model.columns(); ++j) count += model.column_lower[j] < 0 || has_opposite(j) ? 1 : 0;
  return kColumnsPerSignedOne * count >= model.columns();
}

bool deserves_whole_search(const Model& model, bool is_suspect) {
  constexpr int kNonzerosOfATinyLp = 1000;  // Its search takes about a tenth of a millisecond.
  if (is_cheap_to_solve_exactly(model) &&
      (is_suspect || model.matrix.nonzeros() <= kNonzerosOfATinyLp || has_many_signed_columns(model)))
    return true;
  return has_negligible_entry(model.matrix);
}

}  // namespace

Doubt find_doubt(const Model& model, const AnswerVectors& answer) {
  Doubt doubt;
  const auto look_for_tail = [&](const char* name, const Constraints& constraints,
                                 std::span<const double> values, double residual) {
    const Tail tail = find_tail(constraints, values, is_cheap_to_solve_exactly(model) ? residual : 0,
                                is_cheap_to_solve_exactly(model) ? Tail::shallow : Tail::deep);
    if (tail != Tail::none && !doubt.is_grave)
      doubt = {std::string(name) + " a tail that no tolerance resolves", tail == Tail::deep};
  };
  const auto examine_ray = [&](Constraints constraints, std::span<const double> entries) {
    const Constraints cone = std::move(constraints).of_ray();
    const std::vector<double> ray = normalized(entries);
    look_for_tail("the ray has", cone, ray, 0);
    if (!doubt.is_grave && !has_exact_neighbour(model, cone, ray))
      doubt = {"the ray's sums cancel in doubles, but not exactly", true};
  };

  if (!answer.values.empty())
    look_for_tail("the values have", Constraints::primal(model), answer.values, answer.primal_residual);
  if (!answer.duals.empty())
    look_for_tail("the duals have", Constraints::dual_at(model, answer),
                  checking::of_minimization(model, answer.duals), answer.dual_residual);
  if (!answer.row_ray.empty()) examine_ray(Constraints::dual(model), answer.row_ray);
  if (!answer.column_ray.empty()) examine_ray(Constraints::primal(model), answer.column_ray);
  // Rows or columns that differ only so faintly are alike to the factor.
  if (!doubt.is_grave && is_cheap_to_solve_exactly(model) && has_faint_entries(model))
    doubt = {"an entry differs from a short number only from its tenth digit on", true};
  constexpr double kTinyEntry = 1e-7;
  if (doubt.reason.empty() && is_cheap_to_solve_exactly(model) &&
      has_negligible_entry(model.matrix, kTinyEntry))
    doubt.reason = "an entry is a billionth of others in its row and its column";
  return doubt;
}

Doubt look_closer(const Model& model, const AnswerVectors& answer, Doubt doubt, bool is_suspect) {
  if (doubt.is_grave) return doubt;
  // Beside the exact solver, which any doubt calls, a whole search costs nothing.
  const bool is_whole = !doubt.reason.empty() || deserves_whole_search(model, is_suspect);
  if (!has_hidden_slack(model, answer, is_whole ? Search::whole : Search::near_faint_slacks)) return doubt;
  return {"near this point, the constraints that seem to bind cannot all bind exactly", true};
}

}  // namespace ipmbench
