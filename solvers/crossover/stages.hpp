#pragma once

#include "ipmbench/solvers/crossover/simplex_lp.hpp"

// The stages of a crossover, in their order. Each takes the LP as the one before left it, and those that call
// Clp return its pivots. The pushes are Megiddo's (1991).
namespace ipmbench {

/// From an optimal interior point, guesses which variables are at a bound in every solution, and moves them
/// there. The others are superbasic, and span the primal optimal face.
void guess_partition(SimplexLp& lp);

/// Moves within the primal face to one of its vertices, and finds a basis of it. That basis may hold rows
/// whose duals are not zero; the multipliers of the face's own variables become zero.
int push_primal(SimplexLp& lp);

/// Keeps that vertex, and exchanges those rows until the basis is dual feasible too.
int push_dual(SimplexLp& lp);

/// Computes the basic solution from the LP's own data, and pivots on where the guess was wrong.
int clean_up(SimplexLp& lp);

}  // namespace ipmbench
