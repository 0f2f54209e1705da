#include "ipmbench/solvers/checker/doubts.hpp"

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

constexpr const char* kHiddenSlack = "the constraints that seem to bind cannot all bind exactly";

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

}  // namespace

Doubt find_doubt(const Model& model, const AnswerVectors& answer) {
  Doubt doubt;
  const auto look_for_tail = [&](const char* name, const Constraints& constraints,
                                 std::span<const double> values) {
    const Tail tail =
        find_tail(constraints, values, is_cheap_to_solve_exactly(model) ? Tail::shallow : Tail::deep);
    if (tail != Tail::none && !doubt.is_grave)
      doubt = {std::string(name) + " a tail that no tolerance resolves", tail == Tail::deep};
  };
  const auto examine_ray = [&](Constraints constraints, std::span<const double> entries) {
    const Constraints cone = std::move(constraints).of_ray();
    const std::vector<double> ray = normalized(entries);
    look_for_tail("the ray has", cone, ray);
    if (!doubt.is_grave && !has_exact_neighbour(model, cone, ray))
      doubt = {"the ray's sums cancel in doubles, but not exactly", true};
  };

  if (!answer.values.empty()) look_for_tail("the values have", Constraints::primal(model), answer.values);
  if (!answer.duals.empty())
    look_for_tail("the duals have", Constraints::dual_at(model, answer),
                  checking::of_minimization(model, answer.duals));
  if (!answer.row_ray.empty()) examine_ray(Constraints::dual(model), answer.row_ray);
  if (!answer.column_ray.empty()) examine_ray(Constraints::primal(model), answer.column_ray);
  // Rows or columns that differ only so faintly are alike to the factor.
  if (!doubt.is_grave && is_cheap_to_solve_exactly(model) && has_faint_entries(model))
    doubt = {"an entry differs from a short number only from its tenth digit on", true};
  if (!doubt.is_grave && !is_cheap_to_solve_exactly(model) &&
      has_hidden_slack(model, answer, Search::near_faint_slacks))
    doubt = {kHiddenSlack, true};
  return doubt;
}

Doubt look_closer(const Model& model, const AnswerVectors& answer, Doubt doubt) {
  if (doubt.is_grave || !has_hidden_slack(model, answer, Search::whole)) return doubt;
  return {kHiddenSlack, true};
}

}  // namespace ipmbench
