// A Taylor curve through the iterate. Along the exact arc the residuals fall by 1 - alpha and
//
//     x(alpha) z(alpha) = (1 - alpha) x z + alpha sigma mu e.
//
// To first order in sigma, x(alpha) = x + sum over k of alpha^k (affine[k] + sigma centring[k]).
#include <algorithm>
#include <vector>

#include "ipmbench/solvers/core/arrays.hpp"
#include "ipmbench/solvers/core/repeatable.hpp"
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/predictor_corrector.hpp"

namespace ipmbench::methods {
namespace {

// The grid of candidates. Sigma matters by its order of magnitude; alpha falls, so that a search can stop
// early.
constexpr std::array kArcSigmas = {0.0, 0.003, 0.03, 0.1, 0.3, 0.7};
constexpr std::array kArcAlphas = {1.0, 0.9, 0.75, 0.6, 0.45, 0.3, 0.15, 0.03};

class Arc final : public Method {
 public:
  explicit Arc(const Parameters& parameters)
      : affine_(parameters.integer("order")),
        centring_(affine_.size()),
        postpones_sigma_(parameters.choice("sigma") == "postponed") {}

  MethodSetup setup() const override { return MethodSetup{Formulation::direct, Start::mehrotra}.movable(); }

  void begin(Workspace& work) override {
    chord_ = best_chord_ = work.new_direction();
    std::ranges::fill(affine_, chord_);
    std::ranges::fill(centring_, chord_);
    affine_change_ = centring_change_ = work.new_change();
  }

  StepReport step(Workspace& work) override {
    work.factorize();
    expand(work);

    // Order, sigma and alpha come after the solves: the choice whose chord gets furthest.
    double best_merit = kInfinity;
    StepReport best;
    const std::array by_rule = {postpones_sigma_ ? 0 : mehrotra_sigma(work)};
    for (const double sigma : postpones_sigma_ ? ConstSpan(kArcSigmas) : ConstSpan(by_rule)) {
      for (const double alpha : kArcAlphas) {
        if (1 - alpha * (1 - sigma) >= best_merit) break;
        chord_.assign(affine_[0], 0);
        for (std::size_t k = 0; k < affine_.size(); ++k) {
          chord_.add(affine_[k], repeatable::pow(alpha, k + 1));
          chord_.add(centring_[k], sigma * repeatable::pow(alpha, k + 1));
          const StepLengths steps = equal_on_embedding(work, mehrotra_steps(work, chord_));
          const double residual = 1 - alpha * (1 - sigma) * std::min(steps.primal, steps.dual);
          if (residual >= best_merit) continue;
          const double merit = merit_of(work, steps, residual);
          if (merit >= best_merit) continue;
          best_merit = merit;
          best = {sigma, steps};
          best_alpha_ = alpha;
          best_chord_.assign(chord_, 1);
        }
      }
    }
    if (best_merit == kInfinity) return {.steps = {}, .gave_up = "no point of the arc is finite"};
    work.move(best_chord_, best.steps);
    return {best.sigma, {best_alpha_ * best.steps.primal, best_alpha_ * best.steps.dual}};
  }

 private:
  double mehrotra_sigma(const Workspace& work) const {
    if (work.pairs() == 0) return 0;
    const double share =
        std::min(mu_after(work, affine_[0], damped_steps(work, affine_[0])) / work.mu(), 1.0);
    return share * share * share;
  }

  // Equates the coefficients of each power of alpha.
  void expand(Workspace& work) {
    affine_change_ = -view(work.products());
    centring_change_ = work.mu();
    work.solve({{affine_[0], affine_change_, 1}, {centring_[0], centring_change_, -1}});
    for (std::size_t k = 1; k < affine_.size(); ++k) {
      affine_change_ = centring_change_ = 0.0;
      for (std::size_t i = 0, j = k - 1; i < k; ++i, --j) {
        affine_change_ -= affine_[i].x() * affine_[j].z();
        centring_change_ -= affine_[i].x() * centring_[j].z() + centring_[i].x() * affine_[j].z();
      }
      work.solve({{affine_[k], affine_change_}, {centring_[k], centring_change_}});
    }
  }

  // What is left of the residuals and of mu, with a charge for the least centred product.
  double merit_of(const Workspace& work, StepLengths steps, double residual) const {
    if (work.pairs() == 0) return residual;
    const double mu = mu_after(work, chord_, steps);
    const double centrality = least_product_after(work, chord_, steps) / mu;
    constexpr double kWellCentred = 0.1;       // A product this near the mean blocks no later step.
    constexpr double kCentralityWeight = 0.1;  // Ten times worse centring must buy a fifth of mu.
    return std::max(residual, mu / work.mu()) *
           repeatable::pow(std::min(centrality / kWellCentred, 1.0), -kCentralityWeight);
  }

  std::vector<Direction> affine_, centring_;
  bool postpones_sigma_;
  Direction chord_, best_chord_;
  double best_alpha_ = 0;
  PairArray affine_change_, centring_change_;
};

}  // namespace

MethodInfo arc() {
  return {"arc",
          "A Taylor curve of the path; order, sigma and alpha are chosen after the solves",
          {integer_parameter("order", 6, 1, 20, "the highest order"),
           choice_parameter("sigma", {"postponed", "mehrotra"},
                            "chosen last, or beforehand by Mehrotra's rule as a control")},
          create_method<Arc>};
}

}  // namespace ipmbench::methods
