// Todd's Example 5.1: Newton steps along the geodesic and along the straight line in (b, c, mu), as the data
// have ever further to move. The exit code is 1 if the straight line is ever the cheaper.
#include <cmath>
#include <cstdio>
#include <ipmbench/solvers/methods/parts/todd_example.hpp>

int main() {
  using namespace ipmbench::methods;
  constexpr int kEach = 10;  // Fixed variables, and as many others.
  const ExampleParameters from{std::vector(kEach, 1.0), std::vector(kEach, 1.0), 1};
  bool geodesic_wins = true;
  std::puts("  L  distance  geodesic: length  steps  straight: length  steps");
  for (const int bits : {0, 5, 10, 20}) {
    // The entries of b and c end evenly spread, in logarithms, between 2^-L and 2^L.
    ExampleParameters to{{}, {}, 1e-8};
    for (int i = 0; i < kEach; ++i) to.b.push_back(std::exp2(bits * (2.0 * i / (kEach - 1) - 1)));
    to.c = to.b;
    const FollowedPath geodesic = follow_example(from, to, ExamplePath::geodesic);
    const FollowedPath straight = follow_example(from, to, ExamplePath::straight);
    std::printf("%3d %9.2f %17.2f %6d %17.2f %6d\n", bits, example_distance(from, to), geodesic.length,
                geodesic.newton_steps, straight.length, straight.newton_steps);
    geodesic_wins = geodesic_wins && geodesic.newton_steps <= straight.newton_steps;
  }
  return geodesic_wins ? 0 : 1;
}
