#pragma once

#include <vector>

#include "ipmbench/schema/settings.hpp"
#include "ipmbench/solvers/newton/iterate.hpp"
#include "ipmbench/solvers/newton/ledger.hpp"

namespace ipmbench {

class KktSystem;

/// Saxena's (5.20), from which every start is made.
struct LeastSquares {
  Vector x, y, z;  ///< By column, row and column.
};

LeastSquares solve_least_squares(const StandardForm& form, KktSystem& kkt, Ledger& ledger);

/// A point with the shape of the iterate's. `start` is not Start::method, own or feasible.
Point starting_point(const Iterate& iterate, const LeastSquares& least_squares, Start start);

/// The same point with tau = 1, and with the mean product as kappa.
Point on_embedding(Point point);

/// x = z = 1, with y and the free columns at zero.
Point unit_point(const Iterate& iterate);

/// The pairs of a point of the standard form, which need not be positive. On the embedding, tau is one and
/// kappa zero.
Point as_point(const Iterate& iterate, const PrimalDual& by_column);

/// A solution of a like model, moved into the interior towards the cold start that the iterate holds.
Point warm_point(const Iterate& cold, Point solution);

}  // namespace ipmbench
