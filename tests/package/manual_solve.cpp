#include <cstdio>
#include <ipmbench/ipmbench.hpp>

int main() {
  using namespace ipmbench;
  ModelBuilder builder("plan", Sense::maximize);
  const int x = builder.add_column(3, 0, 3), y = builder.add_column(2);  // cost, lower, upper
  builder.add_row(-kInfinity, 4, {{x, 1}, {y, 1}});                      // x + y <= 4
  builder.add_row(-kInfinity, 9, {{x, 1}, {y, 3}});

  Settings settings;
  settings.presolve = false;
  const Outcome outcome = solve(builder.build(), "mehrotra", settings, [](const IterationSummary& row) {
    std::printf("%2d  mu %.1e\n", row.iteration, row.mu);
  });
  if (outcome.status != Status::optimal) return 1;
  std::printf("%g at x = %g\n", outcome.objective, outcome.solution.values[x]);
}
