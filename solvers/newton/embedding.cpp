#include "ipmbench/solvers/newton/embedding.hpp"

#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench {

Embedding::Embedding(const Iterate& iterate, NewtonSystem& newton)
    : iterate_(iterate), newton_(newton), tau_change_(iterate.point.pairs), tau_column_(iterate.point) {
  batch_.reserve(std::size_t{2} * kLaneCount);
}

// rp'dy - ru'dw - rd'dx
double Embedding::residual_product(const Point& direction) const {
  return dot(iterate_.row_residual, direction.y()) -
         dot(iterate_.upper_residual, iterate_.slacks(direction.z())) -
         dot(iterate_.dual_residual, direction.primal);
}

void Embedding::solve(std::span<const Request> requests) {
  const double gap = iterate_.mu * iterate_.point.pairs;
  batch_.clear();
  if (!has_tau_column_) {
    assign_scaled(tau_change_, -2, iterate_.products);
    batch_.emplace_back(tau_column_, tau_change_, 1);
  }
  for (const Request& request : requests)
    batch_.emplace_back(*request.direction, request.change, -sum(request.change) / gap);
  newton_.solve(batch_);

  if (!has_tau_column_) {
    pivot_ = gap + residual_product(tau_column_);
    tau_column_.add(iterate_.point, 1);
    has_tau_column_ = true;
  }
  for (const Request& request : requests) {
    request.direction->add(tau_column_, -residual_product(*request.direction) / pivot_);
  }
}

}  // namespace ipmbench
