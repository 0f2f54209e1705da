#pragma once

#include <vector>

// Todd's Example 5.1, the one infeasible case whose shortest paths are known: A = [I, 0], so that b fixes
// some variables and the others, with costs c, are free of any row. Presolve would leave nothing of it, and
// its Newton system is diagonal, so it is followed here and not by the driver.
namespace ipmbench::methods {

/// lambda = (b, c_u, mu), all positive.
struct ExampleParameters {
  std::vector<double> b, c;
  double mu = 1;
};

enum class ExamplePath {
  geodesic,  ///< The straight line in (log b, log c, log mu).
  straight   ///< The straight line in (b, c, mu), as most infeasible methods take it.
};

struct FollowedPath {
  int newton_steps = 0;
  double length = 0;     ///< Of the iterates' path, under the local norm (3.9).
  double proximity = 0;  ///< The largest ||xz / mu - e|| on the way.
};

/// The closed form of the distance. Both functions throw InputError for ends that differ in size, are empty
/// or are not positive and finite.
double example_distance(const ExampleParameters& from, const ExampleParameters& to);
/// Follows the centres with one Newton step for each 0.04 of length in the parameters, as in Theorem 6.1.
FollowedPath follow_example(const ExampleParameters& from, const ExampleParameters& to, ExamplePath path);

}  // namespace ipmbench::methods
