#include <Eigen/SparseCholesky>

#include "ipmbench/solvers/linalg/backends/backend_registry.hpp"

namespace ipmbench {
namespace {

// Eigen's simplicial L D L' under our ordering: slow, but a second opinion that needs no other library.
class EigenBackend final : public TriangleBackend {
 public:
  explicit EigenBackend(const KktMatrix& matrix) : TriangleBackend(matrix) {
    factor_.analyzePattern(upper());
  }

  void solve(Span x) override {
    Eigen::Map<Eigen::VectorXd> unknowns(x.data(), static_cast<Eigen::Index>(x.size()));
    unknowns = factor_.solve(unknowns);
  }

 private:
  using Matrix = Eigen::SparseMatrix<double>;

  // The triangle that Eigen's up-looking code reads.
  Matrix upper() const {
    const SparseMatrix& from = lower();
    return Eigen::Map<const Eigen::SparseMatrix<double, Eigen::RowMajor>>(
        from.rows, from.rows, from.nonzeros(), from.start.data(), from.index.data(), from.value.data());
  }

  bool factorize_lower() override {
    factor_.factorize(upper());
    return factor_.info() == Eigen::Success && factor_.vectorD().allFinite();
  }

  Eigen::SimplicialLDLT<Matrix, Eigen::Upper, Eigen::NaturalOrdering<int>> factor_;
};

}  // namespace

std::unique_ptr<Backend> create_eigen_backend(const KktMatrix& matrix) {
  return std::make_unique<EigenBackend>(matrix);
}

}  // namespace ipmbench
