#pragma once

#include "ipmbench/solvers/core/method.hpp"

namespace ipmbench::methods {

/// Weights for the primal and the dual part of a corrector, and the steps that they allow.
struct Weighted {
  StepLengths weights, steps;
};

/// The weights in [least_weight, 1] that give direction + weight * corrector the longest steps, up to one.
Weighted best_weights(const Workspace& work, const Point& direction, const Point& corrector,
                      double least_weight);

/// The longer steps that a corrector tries to allow.
StepLengths ambitious(StepLengths steps, double reach);

/// The change that would bring the products at the end of a trial step into [low, high].
void aim_at_box(Span change, const Workspace& work, const Point& direction, StepLengths trial, double low,
                double high);

/// One corrector for each doubling of what a factorization costs in solves.
int affordable_correctors(const Workspace& work);

/// Adds up to `most` of Colombo and Gondzio's weighted centrality correctors to a direction that aims at
/// products of `target`. `corrector` and `change` are work space.
void add_centrality_correctors(Workspace& work, Point& direction, double target, int most, Point& corrector,
                               Span change);

}  // namespace ipmbench::methods
