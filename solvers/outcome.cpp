#include "ipmbench/solvers/outcome.hpp"

#include "ipmbench/support/fingerprint.hpp"

namespace ipmbench {

std::string fingerprint(const Solution& solution) {
  Fingerprint hash;
  bool has_numbers = false;
  for (const auto* part : {&solution.values, &solution.duals, &solution.row_ray, &solution.column_ray}) {
    hash.add(*part);
    has_numbers |= !part->empty();
  }
  return has_numbers ? hash.text() : "";
}

}  // namespace ipmbench
