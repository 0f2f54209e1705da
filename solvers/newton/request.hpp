#pragma once

#include "ipmbench/solvers/newton/point.hpp"

namespace ipmbench {

/// What a method changes in the matrix of the Newton system. With all of it, the equations are
///
///     A dx + delta dy         = the rows' side
///     A'dy + dz - rho dx      = the columns' side
///     x (diagonal dx + dz)    = change
struct SystemTerms {
  ConstSpan diagonal = {};           ///< By pair, and positive; empty for Newton's z / x.
  double primal_regularization = 0;  ///< rho, on each column of A, free or not, but on no upper slack.
  double dual_regularization = 0;    ///< delta, on each row of A.

  bool plain() const { return diagonal.empty() && primal_regularization == 0 && dual_regularization == 0; }
};

/// What a method adds to the right-hand sides of the linear equations. An empty part adds nothing.
struct ExtraSides {
  ConstSpan rows = {};     ///< By row of A.
  ConstSpan columns = {};  ///< By column of A, the free ones first.
  ConstSpan uppers = {};   ///< By bounded column, for dx + ds.
};

/// One right-hand side of the Newton system, and where its solution goes:
///
///     A dx        = primal_share * (b - A x)      + extra.rows
///     A'dy + dz   = dual_share * (c - A'y - z)    + extra.columns
///     z dx + x dz = change
///
/// The embedding has no residuals of its own and ignores the shares. There the problem's residuals fall
/// in step with mu, so both are -sum(change) / x'z.
struct Request {
  Request(Point& result, ConstSpan product_change, double share = 0, const ExtraSides& added = {})
      : direction(&result), change(product_change), primal_share(share), dual_share(share), extra(added) {}
  Request(Point& result, ConstSpan product_change, double primal, double dual)
      : direction(&result), change(product_change), primal_share(primal), dual_share(dual) {}

  Point* direction;
  ConstSpan change;
  double primal_share, dual_share;
  ExtraSides extra = {};
};

}  // namespace ipmbench
