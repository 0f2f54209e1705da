#include "ipmbench/solvers/driver/candidates.hpp"

#include "ipmbench/solvers/prepare/dual_model.hpp"

namespace ipmbench {

PrimalDual Candidates::restore(ConstSpan x, ConstSpan y, Meaning meaning) const {
  return presolved_.restore(to_model_space(form_, x, y, meaning), meaning);
}

bool Candidates::offer_point(ConstSpan x, ConstSpan y, bool settled) {
  const Ledger::Timer timer(job_.ledger, Phase::postsolve);
  PrimalDual full = restore(x, y, Meaning::point);
  if (dualized_) full = from_dual(job_.model, full, Meaning::point);
  return job_.answers.offer_point(std::move(full.x), std::move(full.y), settled);
}

RayVerdict Candidates::offer_row_ray(Span y) {
  const Ledger::Timer timer(job_.ledger, Phase::postsolve);
  const Vector no_x(form_.columns());
  return clean_until_exact(y, [&] { return offer_ray(restore(no_x, y, Meaning::ray), true); });
}

RayVerdict Candidates::offer_column_ray(Span x) {
  const Ledger::Timer timer(job_.ledger, Phase::postsolve);
  const Vector no_y(form_.rows());
  return clean_until_exact(x, [&] { return offer_ray(restore(x, no_y, Meaning::ray), false); });
}

RayVerdict Candidates::offer_presolve_finding() {
  const Ledger::Timer timer(job_.ledger, Phase::postsolve);
  return offer_ray(presolved_.ray, presolved_.finding == Finding::infeasible);
}

RayVerdict Candidates::offer_ray(PrimalDual ray, bool of_rows) {
  if (dualized_) ray = from_dual(job_.model, ray, Meaning::ray);
  return of_rows != dualized_ ? job_.answers.offer_row_ray(std::move(ray.y))
                              : job_.answers.offer_column_ray(std::move(ray.x));
}

Ending Candidates::for_user(Ending ending) const {
  if (dualized_ && ending.status == Status::infeasible) return {Status::unbounded};
  if (dualized_ && ending.status == Status::unbounded) return {Status::infeasible};
  return ending;
}

}  // namespace ipmbench
