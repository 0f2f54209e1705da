#pragma once

#include "ipmbench/instances/model.hpp"
#include "ipmbench/solvers/outcome.hpp"

namespace ipmbench {

/// A basic solution that the checker has not yet seen. The duals are in the model's own sense.
struct Vertex {
  std::vector<double> values, duals;
  Basis basis;
  int pivots = 0;
};

/// Runs the stages of a crossover from an optimal solution of the model. Clp may abort the process.
Vertex find_vertex(const Model& model, const Solution& interior, bool scaled);

}  // namespace ipmbench
