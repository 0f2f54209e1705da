#include "ipmbench/solvers/outcome.hpp"

#include "ipmbench/support/fingerprint.hpp"

namespace ipmbench {

std::string fingerprint(const Solution& solution) {
  return Fingerprint()
      .add(solution.values)
      .add(solution.duals)
      .add(solution.row_ray)
      .add(solution.column_ray)
      .text();
}

}  // namespace ipmbench
