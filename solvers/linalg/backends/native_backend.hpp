#pragma once

#include <utility>

#include "ipmbench/solvers/linalg/backend.hpp"
#include "ipmbench/solvers/linalg/factor/assembly.hpp"
#include "ipmbench/solvers/linalg/factor/cholesky.hpp"
#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench {

/// Our supernodal factorization. The matrix is assembled in the factor's own storage.
class NativeBackend final : public Backend {
 public:
  /// The matrix has the order of the layout.
  NativeBackend(const KktMatrix& matrix, FactorLayout layout)
      : cholesky_(std::move(layout), pivot_signs(matrix), matrix.threads),
        assembly_(matrix, cholesky_.layout()) {}

  void assemble(ConstSpan theta) override { assembly_.add_to(cholesky_.clear(), theta); }
  int factorize() override {
    cholesky_.factorize();
    return 1;
  }
  void solve(Span x) override { cholesky_.solve(x.data(), 1); }
  void solve_block(Span x, int count) override { cholesky_.solve(reinterpret_cast<Lanes*>(x.data()), count); }

 private:
  static_assert(kBlockWidth == kLaneCount);

  static Vector pivot_signs(const KktMatrix& matrix) {
    Vector sign(matrix.size());
    for (int position = 0; position < matrix.size(); ++position)
      sign[position] = matrix.is_row(position) ? 1 : -1;
    return sign;
  }

  Cholesky cholesky_;
  Assembly assembly_;
};

}  // namespace ipmbench
