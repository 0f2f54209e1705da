#include "ipmbench/solvers/checker/doubts.hpp"

#include "ipmbench/solvers/checker/faint_dependence.hpp"
#include "ipmbench/solvers/checker/sums.hpp"
#include "ipmbench/solvers/checker/tails.hpp"

namespace ipmbench {
namespace {

using checking::Constraints;
using checking::Tail;

// Its largest entry is one.
std::vector<double> normalized(std::span<const double> ray) {
  double largest = 0;
  for (const double entry : ray) largest = std::max(largest, std::abs(entry));
  std::vector<double> scaled(ray.begin(), ray.end());
  for (double& entry : scaled) entry /= largest > 0 ? largest : 1;
  return scaled;
}

// An exact ray lies near this one if the sums that vanish along it in doubles can vanish exactly.
bool cancels_only_in_doubles(const Constraints& constraints, std::vector<double> ray) {
  constexpr double kRemainder = 1e-10, kVanishingShare = 1e-9;
  std::ranges::replace_if(ray, [](double entry) { return std::abs(entry) < kRemainder; }, 0.0);
  const SparseMatrix by_sum = constraints.is_dual ? constraints.matrix : transpose(constraints.matrix);
  std::vector<int> vanishing;
  for (int k = 0; k < by_sum.columns(); ++k) {
    const checking::Sum sum = checking::column_sum(by_sum, k, ray);
    const bool has_side = constraints.lower_sides[k] == 0 || constraints.upper_sides[k] == 0;
    if (has_side && std::abs(sum.value()) < kVanishingShare * sum.size()) vanishing.push_back(k);
  }
  return checking::has_faint_dependence(by_sum, vanishing, ray);
}

}  // namespace

bool is_cheap_to_solve_exactly(const Model& model) {
  constexpr int kMostNonzeros = 20'000;
  return model.matrix.nonzeros() <= kMostNonzeros;
}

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
    if (!doubt.is_grave && cancels_only_in_doubles(cone, ray))
      doubt = {"the ray's sums cancel in doubles, but not exactly", true};
  };

  if (!answer.values.empty()) look_for_tail("the values have", Constraints::primal(model), answer.values);
  if (!answer.duals.empty()) {
    std::vector<double> duals(answer.duals.begin(), answer.duals.end());
    for (double& dual : duals) dual *= checking::sign_of(model);
    look_for_tail("the duals have", Constraints::dual(model), duals);
  }
  if (!answer.row_ray.empty()) examine_ray(Constraints::dual(model), answer.row_ray);
  if (!answer.column_ray.empty()) examine_ray(Constraints::primal(model), answer.column_ray);
  return doubt;
}

}  // namespace ipmbench
