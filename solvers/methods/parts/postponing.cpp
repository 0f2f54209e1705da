#include "ipmbench/solvers/methods/parts/postponing.hpp"

#include <algorithm>

#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench::methods {

void Postponing::begin(Workspace& work) {
  direction_ = work.new_direction();
  gamma_.fill(direction_);
  psi_.fill(direction_);
  change_.fill(work.new_change());
  mu_ = work.mu();
}

Curve Postponing::first_degree_curve(const Workspace& work) const {
  return {work.point(), {&gamma_[0], &gamma_[1], nullptr}, mu_, 0, options_.centred_on_target};
}

Curve Postponing::trace_curve(Workspace& work) {
  if (work.iterate().embedded) mu_ = work.mu();
  work.factorize();

  // (5), with the signs of (4). Aiming at sigma mu removes 1 - sigma of the residuals.
  aim_at(change_[0], 0, work);
  std::ranges::fill(change_[1], mu_);
  work.solve({{gamma_[0], change_[0], 1}, {gamma_[1], change_[1], -1}});
  if (options_.corrector == Corrector::none) return first_degree_curve(work);

  if (options_.corrector == Corrector::affine) {
    subtract_products(change_[0], gamma_[0], gamma_[0]);
    work.solve(psi_[0], change_[0], 1);
    return {work.point(), {&psi_[0], &gamma_[1], nullptr}, mu_, 0, options_.centred_on_target};
  }

  // (9)
  const std::array<Span, 3> r = {change_[0], change_[1], change_[2]};
  for_each_index(work.pairs(), [r, mu = mu_, x0 = gamma_[0].x(), z0 = gamma_[0].z(), x1 = gamma_[1].x(),
                                z1 = gamma_[1].z()](auto at) {
    at.set(r[0], at(r[0]) - at(x0) * at(z0));
    at.set(r[1], mu - at(x0) * at(z1) - at(x1) * at(z0));
    at.set(r[2], -at(x1) * at(z1));
  });
  work.solve({{psi_[0], r[0], 1}, {psi_[1], r[1], -1}, {psi_[2], r[2], 0}});
  return {work.point(), {&psi_[0], &psi_[1], &psi_[2]}, mu_, 0, options_.centred_on_target};
}

StepReport Postponing::step(Workspace& work) {
  const Curve full = trace_curve(work);
  const Curve first_degree = first_degree_curve(work);
  const Curve* curve = &full;
  std::optional<Choice> choice = choose(work, full);
  if (!choice && options_.corrector != Corrector::none) {
    // On the edge of the neighbourhood the corrector can point out of it at every sigma.
    work.count_safeguard("first_degree_steps");
    curve = &first_degree;
    choice = choose(work, first_degree);
  }
  if (!choice) return {.steps = {}, .gave_up = "no step stays in the neighbourhood"};
  if (StepRegion* region = work.wanted_step_region()) map_region(*region, *curve, *choice);

  curve->evaluate(direction_, choice->sigma);
  mu_ = curve->mean(choice->alpha, choice->sigma);
  work.move(direction_, choice->alpha);
  return {choice->sigma, {choice->alpha, choice->alpha}};
}

// Step 3 of the algorithm.
std::optional<Postponing::Choice> Postponing::choose(Workspace& work, const Curve& curve) const {
  if (options_.search_alpha) {
    const std::optional<Choice> best = best_of_both(curve);
    if (best && best->alpha < 1) work.count_event("partial_steps");
    if (best) return best;
  }
  constexpr double kDamping = 0.7;
  constexpr double kLeastAlpha = 1e-4;
  for (double alpha = 1; alpha > kLeastAlpha; alpha *= kDamping) {
    const std::optional<double> sigma = options_.neighbourhood.smallest_sigma(curve, alpha);
    if (!sigma) continue;
    if (alpha < 1) work.count_safeguard("damped_steps");
    return Choice{alpha, *sigma};
  }
  return std::nullopt;
}

// By Theorem 2 the gap falls by alpha (1 - sigma). Try a grid of alpha, then close in on the best.
std::optional<Postponing::Choice> Postponing::best_of_both(const Curve& curve) const {
  constexpr int kGrid = 8;
  constexpr int kHalvings = 4;
  std::optional<Choice> best;
  double best_fall = 0;
  const auto consider = [&](double alpha) {
    if (alpha > 1 || alpha <= best_fall) return;
    const std::optional<double> sigma = options_.neighbourhood.smallest_sigma(curve, alpha);
    if (!sigma || alpha * (1 - *sigma) <= best_fall) return;
    best = {alpha, *sigma};
    best_fall = alpha * (1 - *sigma);
  };
  for (int k = kGrid; k > 0; --k) consider(1.0 * k / kGrid);
  double spacing = 1.0 / kGrid;
  for (int k = 0; k < kHalvings && best; ++k) {
    const double middle = best->alpha;
    spacing /= 2;
    consider(middle + spacing);
    consider(middle - spacing);
  }
  return best;
}

void Postponing::map_region(StepRegion& region, const Curve& curve, Choice choice) const {
  constexpr int kCells = 50;
  region.alpha = choice.alpha;
  region.sigma = choice.sigma;
  region.cells.assign(kCells, std::string(kCells, '0'));
  for (int i = 0; i < kCells; ++i) {
    for (int j = 0; j < kCells; ++j) {
      if (options_.neighbourhood.contains(curve, (i + 1.0) / kCells, (j + 1.0) / kCells))
        region.cells[i][j] = '1';
    }
  }
}

}  // namespace ipmbench::methods
