#pragma once

#include <algorithm>
#include <memory>
#include <utility>

#include "ipmbench/solvers/linalg/backends/native_backend.hpp"
#include "ipmbench/solvers/linalg/factor_flops.hpp"
#include "ipmbench/solvers/linalg/iterative/incomplete_cholesky.hpp"

namespace ipmbench {

/// The preconditioner of `cg`: an incomplete factor whose drop tolerance falls tenfold with each growth, and
/// in the end the native backend's complete one.
class GrowingCholesky final : public Backend {
 public:
  /// The matrix has the order of the layout.
  GrowingCholesky(const KktMatrix& matrix, FactorLayout layout, FactorFlops when_complete)
      : matrix_(matrix),
        when_complete_(when_complete),
        layout_(std::move(layout)),
        incomplete_(std::make_unique<IncompleteCholesky>(matrix)) {
    incomplete_->drop_tolerance = kFirstTolerance;
  }

  void assemble(ConstSpan theta) override {
    factor().assemble(theta);
    count_flops(when_complete_.assembly);
  }
  int factorize() override {
    const int tries = factor().factorize();
    count_flops(incomplete_ ? incomplete_->take_flops() : when_complete_.factorization);
    return tries;
  }
  void solve(Span x) override {
    factor().solve(x);
    count_flops(incomplete_ ? incomplete_->take_flops() : when_complete_.solve);
  }

  bool can_grow() const override { return incomplete_ != nullptr; }
  void grow() override {
    incomplete_->drop_tolerance /= 10;
    // On a large factor the dense kernels of the complete one are that much faster.
    constexpr double kLargeFlops = 1e8, kDenseSpeedup = 30;
    const bool dearer = incomplete_->flops() > std::max(kLargeFlops, layout_.flops / kDenseSpeedup);
    if (--growths_left_ > 0 && !dearer) return;
    incomplete_.reset();
    complete_ = std::make_unique<NativeBackend>(matrix_, std::move(layout_));
  }

 private:
  static constexpr double kFirstTolerance = 1e-2;

  Backend& factor() { return incomplete_ ? static_cast<Backend&>(*incomplete_) : *complete_; }

  const KktMatrix& matrix_;
  FactorFlops when_complete_;
  FactorLayout layout_;
  std::unique_ptr<IncompleteCholesky> incomplete_;
  std::unique_ptr<NativeBackend> complete_;
  int growths_left_ = 5;  ///< Under a tolerance of 1e-6, an incomplete factor has nearly all entries.
};

}  // namespace ipmbench
