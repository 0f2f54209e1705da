#pragma once

#include "ipmbench/solvers/linalg/backend.hpp"

namespace ipmbench {

/// Jacobi's: the diagonal of A Theta A'. It is weak, but needs neither an ordering nor room for a factor.
class DiagonalPreconditioner final : public Backend {
 public:
  explicit DiagonalPreconditioner(const KktMatrix& matrix) : matrix_(matrix), inverse_(matrix.size()) {}

  static BackendInfo info() {
    return {.name = "diagonal",
            .create = [](const KktMatrix& matrix,
                         const Parameters&) { return std::make_unique<DiagonalPreconditioner>(matrix); },
            .preconditioner = true,
            .matrix_free = true};
  }

  void assemble(ConstSpan theta) override {
    const SparseMatrix& rows = matrix_.rows;
    for (int i = 0; i < rows.columns(); ++i) {
      double entry = matrix_.delta;
      for (int p = rows.start[i]; p < rows.start[i + 1]; ++p)
        entry += theta[rows.index[p]] * rows.value[p] * rows.value[p];
      inverse_[matrix_.place[i]] = entry > 0 ? 1 / entry : 0;
    }
    count_flops(2.0 * rows.nonzeros());
  }
  int factorize() override { return 1; }
  void solve(Span x) override {
    for (std::size_t i = 0; i < x.size(); ++i) x[i] *= inverse_[i];
    count_flops(static_cast<double>(x.size()));
  }

 private:
  const KktMatrix& matrix_;
  Vector inverse_;
};

}  // namespace ipmbench
