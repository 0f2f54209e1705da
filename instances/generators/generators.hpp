#pragma once

#include "ipmbench/instances/model.hpp"
#include "ipmbench/instances/seeded_draws.hpp"

// Every model here is feasible and bounded by construction. All data are whole numbers or one division of
// them, and no expression draws twice, so that no platform or compiler can change a model.
namespace ipmbench {

Model transportation_model(int sources, int sinks, SeededDraws& draws);
Model assignment_model(int size, int costs, SeededDraws& draws);
Model multicommodity_model(int nodes, int commodities, int degree, SeededDraws& draws);
Model staircase_model(int periods, int products, int resources, SeededDraws& draws);
Model l1_fit_model(int points, int features, SeededDraws& draws);
Model random_dense_model(int rows, int variables, SeededDraws& draws);
Model todd_example_model(int fixed, int others, int bits, SeededDraws& draws);
Model klee_minty_model(int dimension);

}  // namespace ipmbench
