#include "ipmbench/solvers/driver/candidates.hpp"

namespace ipmbench {

PrimalDual Candidates::restore(ConstSpan x, ConstSpan y, Meaning meaning) const {
  return presolved_.restore(to_model_space(form_, x, y, meaning), meaning);
}

bool Candidates::offer_point(ConstSpan x, ConstSpan y, bool settled) {
  const Ledger::Timer timer(ledger_, Phase::postsolve);
  PrimalDual full = restore(x, y, Meaning::point);
  return answers_.offer_point(std::move(full.x), std::move(full.y), settled);
}

RayVerdict Candidates::offer_row_ray(Span y) {
  const Ledger::Timer timer(ledger_, Phase::postsolve);
  const Vector no_x(form_.columns());
  return clean_until_exact(y, [&] { return answers_.offer_row_ray(restore(no_x, y, Meaning::ray).y); });
}

RayVerdict Candidates::offer_column_ray(Span x) {
  const Ledger::Timer timer(ledger_, Phase::postsolve);
  const Vector no_y(form_.rows());
  return clean_until_exact(x, [&] { return answers_.offer_column_ray(restore(x, no_y, Meaning::ray).x); });
}

}  // namespace ipmbench
