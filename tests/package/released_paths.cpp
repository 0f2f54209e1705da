// Headers that have moved, by their released paths.
#include <ipmbench/solvers/core/checker.hpp>
#include <ipmbench/solvers/core/iterate.hpp>
#include <ipmbench/solvers/core/point.hpp>
#include <ipmbench/solvers/core/request.hpp>
#include <ipmbench/solvers/methods/registry.hpp>
#include <ipmbench/solvers/prepare/primal_dual.hpp>
#include <ipmbench/solvers/prepare/standard_form.hpp>

int main() {
  return ipmbench::parse_spec("pcx-r").method.name == "pcx-r" ? 0 : 1;
}
