#pragma once

#include <vector>

#include "ipmbench/solvers/newton/iterate.hpp"
#include "ipmbench/solvers/newton/ledger.hpp"
#include "ipmbench/solvers/settings.hpp"

namespace ipmbench {

class KktSystem;

/// Saxena's (5.20), from which every start is made.
struct LeastSquares {
  Vector x, y, z;  ///< By column, row and column.
};

LeastSquares solve_least_squares(const StandardForm& form, KktSystem& kkt, Ledger& ledger);

/// A point with the shape of the iterate's. `start` is not Start::method.
Point starting_point(const Iterate& iterate, const LeastSquares& least_squares, Start start);

}  // namespace ipmbench
