#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/crossover/stages.hpp"
#include "ipmbench/solvers/tolerances.hpp"

namespace ipmbench {
namespace {

/// The part of the multiplier that holds the variable at its nearer bound.
double pressure(const Variable& variable) {
  return std::max(variable.is_nearer_lower() ? variable.multiplier : -variable.multiplier, 0.0);
}

/// A geometric mean, to within a factor of two.
class TypicalSize {
 public:
  void add(double size) {
    if (size < tolerances::kAnswer || std::isinf(size)) return;
    exponents_ += std::ilogb(size);
    ++count_;
  }
  double value() const { return count_ > 0 ? std::ldexp(1, static_cast<int>(exponents_ / count_)) : 1; }

 private:
  std::int64_t exponents_ = 0, count_ = 0;
};

}  // namespace

// Of each pair of a distance and a pressure, one tends to zero. The two have different units, so each is
// measured against the typical one of its kind that does not.
void guess_partition(SimplexLp& lp) {
  TypicalSize distances, pressures;
  for (const Variable& variable : lp.variables) {
    if (variable.is_fixed()) continue;
    const double distance = variable.distance(), held = pressure(variable);
    if (distance > held) {
      distances.add(distance);
    } else {
      pressures.add(held);
    }
  }
  const double distance_per_pressure = distances.value() / pressures.value();
  for (Variable& variable : lp.variables) {
    variable.place = Place::superbasic;
    if (variable.distance() > distance_per_pressure * pressure(variable) + tolerances::kPrinted) continue;
    if (!variable.is_fixed() && pressure(variable) == 0) variable.multiplier = 0;
    variable.move_to_bound();
  }
}

}  // namespace ipmbench
