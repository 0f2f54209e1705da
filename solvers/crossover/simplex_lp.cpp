#include "ipmbench/solvers/crossover/simplex_lp.hpp"

#include <algorithm>
#include <cmath>

namespace ipmbench {

bool Variable::is_free() const {
  return std::isinf(lower) && std::isinf(upper);
}

double Variable::distance() const {
  return std::max(std::min(value - lower, upper - value), 0.0);
}

void Variable::move_to_bound() {
  place = is_free() ? Place::superbasic : is_fixed() || is_nearer_lower() ? Place::lower : Place::upper;
  value = is_free() ? 0 : place == Place::lower ? lower : upper;
}

void Variable::follow(const Variable& stand_in) {
  if (stand_in.place != Place::basic) return move_to_bound();
  place = Place::basic;
}

void SubLp::add_column(int origin, const Variable& variable) {
  matrix.close_column();
  origins.push_back(origin);
  variables.push_back(variable);
}

void SubLp::add_row(int origin, const Variable& variable) {
  ++matrix.rows;
  origins.push_back(origin);
  variables.push_back(variable);
}

void keep_least(int count, Candidates& candidates) {
  if (count >= std::ssize(candidates)) return;
  std::ranges::nth_element(candidates, candidates.begin() + count);
  candidates.resize(count);
}

}  // namespace ipmbench
