#pragma once

#include "ipmbench/solvers/methods/parts/predictor_corrector.hpp"

namespace ipmbench::methods {

/// Weights for the primal and the dual part of a corrector, and the steps that they allow.
struct Weighted {
  StepLengths weights, steps;
};

/// The weights in [least_weight, 1] that give direction + weight * corrector the longest steps, up to one.
/// `together` asks for one weight and one step for both parts, on the embedding.
Weighted best_weights(const Workspace& work, const Point& direction, const Point& corrector,
                      double least_weight, bool together = false);

/// The longer steps that a corrector tries to allow.
StepLengths ambitious(StepLengths steps, double reach);

/// The change that would bring the products at the end of a trial step into [low, high].
void aim_at_box(Span change, const Workspace& work, const Point& direction, StepLengths trial, double low,
                double high);

/// One corrector for each doubling of what a factorization costs in solves.
int affordable_correctors(const Workspace& work);

/// Solves for Mehrotra's direction, adds up to `most` of Colombo and Gondzio's weighted centrality correctors
/// to it, and returns sigma.
double solve_with_correctors(Workspace& work, PredictorCorrector& mehrotra, int most);

}  // namespace ipmbench::methods
