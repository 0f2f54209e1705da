#include "ipmbench/solvers/linalg/iterative/conjugate_gradients.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/linalg/sparse_products.hpp"
#include "ipmbench/support/require.hpp"

namespace ipmbench {
namespace {

// A solve of more iterations than the first is slow. One that reaches the second does not wait for the next
// matrix.
constexpr int kSlowSolve = 40, kLimitBeforeGrowing = 120;
// A preconditioner may never say that it is fully grown.
constexpr int kMostGrowthsInOneSolve = 8;
// What a complete factor has not gained by then is lost in rounding.
constexpr int kLimitWhenComplete = 20;

}  // namespace

ConjugateGradients::ConjugateGradients(const KktMatrix& matrix, std::unique_ptr<Backend> preconditioner,
                                       bool grows_complete)
    : matrix_(matrix),
      preconditioner_(std::move(preconditioner)),
      grows_complete_(grows_complete),
      columns_(matrix.multiplied_columns()),
      rows_(transpose(columns_)),
      theta_(columns_.columns()),
      by_column_(columns_.columns()) {
  require(matrix.kept.empty(), "conjugate gradients need the normal equations, with no column kept");
  side_ = iterate_ = residual_ = preconditioned_ = direction_ = image_ = Vector(matrix.size());
}

void ConjugateGradients::grow_preconditioner() {
  preconditioner_->grow();
  ++counts_.growths;
  has_grown_ = true;
  slow_ = false;
}

void ConjugateGradients::assemble(ConstSpan theta) {
  std::ranges::copy(theta, theta_.begin());
  if (slow_ && preconditioner_->can_grow()) grow_preconditioner();
  preconditioner_->assemble(theta_);
}

int ConjugateGradients::factorize() {
  if (has_grown_ && !preconditioner_->can_grow()) ++counts_.fully_grown;
  const int tries = preconditioner_->factorize();
  count_flops(preconditioner_->take_flops());
  return tries;
}

int ConjugateGradients::iteration_limit() const {
  if (preconditioner_->can_grow()) return kLimitBeforeGrowing;
  // Without rounding, as many iterations as rows would do.
  return grows_complete_ ? kLimitWhenComplete : kLimitBeforeGrowing + 2 * matrix_.size();
}

void ConjugateGradients::multiply(ConstSpan vector) {
  count_flops(4.0 * columns_.nonzeros());
  for_each_column_product(columns_, matrix_.threads, vector.data(),
                          [&](int j, double product) { by_column_[j] = theta_[j] * product; });
  for_each_column_product(rows_, matrix_.threads, by_column_.data(),
                          [&](int i, double product) { image_[i] = product + matrix_.delta * vector[i]; });
}

// Starts from zero, and leaves in x the iterate with the least residual.
bool ConjugateGradients::converges(Span x, double target) {
  std::ranges::fill(x, 0.0);
  std::ranges::fill(iterate_, 0.0);
  std::ranges::fill(direction_, 0.0);
  residual_ = side_;
  if (max_norm(side_) == 0) return true;
  double least = HUGE_VAL, last_product = 1;
  for (int iteration = 1, limit = iteration_limit(); iteration <= limit && least > target; ++iteration) {
    count_krylov_iterations(1);
    slow_ |= iteration > kSlowSolve;
    preconditioned_ = residual_;
    preconditioner_->solve(preconditioned_);
    count_krylov_iterations(preconditioner_->take_krylov_iterations());
    count_flops(preconditioner_->take_flops());
    const double product = dot(residual_, preconditioned_);
    assign_scaled(direction_, product / std::exchange(last_product, product), direction_);
    add_scaled(direction_, 1, preconditioned_);
    multiply(direction_);
    const double step = product / dot(direction_, image_);
    if (!(step > 0) || std::isinf(step)) break;
    add_scaled(iterate_, step, direction_);
    add_scaled(residual_, -step, image_);
    if (const double size = norm(residual_); size < least) {
      least = size;
      std::ranges::copy(iterate_, x.begin());
    }
  }
  return least <= target;
}

void ConjugateGradients::solve(Span x) {
  // The residual that the iteration updates drifts from the true one, which refinement measures afterwards.
  constexpr double kMargin = 0.5, kLeastShare = 1e-13;
  const double target = std::max(kMargin * matrix_.allowed_error, kLeastShare * norm(x));
  std::ranges::copy(x, side_.begin());
  for (int growths = 0; !converges(x, target); ++growths) {
    if (growths == kMostGrowthsInOneSolve || !preconditioner_->can_grow()) {
      ++counts_.unconverged;
      return;
    }
    grow_preconditioner();
    preconditioner_->assemble(theta_);
    factorize();
    ++counts_.refactorizations;
  }
}

}  // namespace ipmbench
