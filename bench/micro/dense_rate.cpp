#include <Eigen/Core>

#include "kernels.hpp"

namespace ipmbench::micro {

void time_eigen_gemm(benchmark::State& state) {
  const auto size = static_cast<int>(state.range());
  const Eigen::MatrixXd factor = Eigen::MatrixXd::Ones(size, size);
  Eigen::MatrixXd product = factor;
  while (state.KeepRunning()) product.noalias() += factor * factor;
  report_flops(state, 2.0 * size * size * size);
}

}  // namespace ipmbench::micro
