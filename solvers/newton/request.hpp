#pragma once

#include "ipmbench/solvers/newton/point.hpp"

namespace ipmbench {

/// One right-hand side of the Newton system, and where its solution goes:
///
///     A dx        = primal_share * (b - A x)
///     A'dy + dz   = dual_share * (c - A'y - z)
///     z dx + x dz = change
///
/// The embedding has no residuals of its own and ignores the shares. There the problem's residuals fall
/// in step with mu, so both are -sum(change) / x'z.
struct Request {
  Request(Point& result, ConstSpan product_change, double share = 0)
      : Request(result, product_change, share, share) {}
  Request(Point& result, ConstSpan product_change, double primal, double dual)
      : direction(&result), change(product_change), primal_share(primal), dual_share(dual) {}

  Point* direction;
  ConstSpan change;
  double primal_share, dual_share;
};

}  // namespace ipmbench
