#include "ipmbench/solvers/core/workspace.hpp"

#include "ipmbench/solvers/newton/embedding.hpp"
#include "ipmbench/solvers/newton/stopping_tolerance.hpp"
#include "ipmbench/support/require.hpp"

namespace ipmbench {

double StoppingTolerance::of(const Workspace& work) {
  require(work.tolerance == work.tolerance_,
          "the method wrote to Workspace::tolerance; the stopping rule is shared, and set by "
          "Settings::tolerance");
  return work.tolerance_;
}

void StoppingTolerance::set(Workspace& work, double tolerance) {
  work.tolerance = work.tolerance_ = tolerance;
}

Workspace::Workspace(const StandardForm& form, bool embedded, KktSystem& kkt, const Settings& settings,
                     Ledger& ledger)
    : tolerance(settings.tolerance),
      tolerance_(settings.tolerance),
      iterate_(form, embedded),
      kkt_(kkt),
      settings_(settings),
      ledger_(ledger),
      newton_(std::make_unique<NewtonSystem>(iterate_, kkt, ledger)),
      embedding_(embedded ? std::make_unique<Embedding>(iterate_, *newton_) : nullptr) {}

Workspace::~Workspace() = default;

void Workspace::factorize(double error_share) {
  newton_->factorize(StoppingTolerance::of(*this), error_share);
  if (embedding_) embedding_->forget_tau_column();
}

void Workspace::solve(std::span<const Request> requests) {
  const auto pass = [this](std::span<const Request> block) {
    if (!embedding_) return newton_->solve(block);
    const Ledger::Timer timer(ledger_, Phase::solve);
    embedding_->solve(block);
  };
  if (settings_.blocking) return pass(requests);
  // Given no request, the embedding solves for its tau column alone.
  if (embedding_) pass({});
  for (const Request& request : requests) pass({&request, 1});
}

ConstSpan Workspace::inverse_x() const {
  return newton_->inverse_x();
}

ConstSpan Workspace::inverse_z() const {
  return newton_->inverse_z();
}

double Workspace::factor_cost() const {
  return kkt_.factor_cost();
}

void Workspace::move(const Point& direction, StepLengths steps) {
  const Ledger::Timer timer(ledger_, Phase::other);
  const double mu_before = mu();
  iterate_.point.add(direction, steps.primal, steps.dual);
  iterate_.update();
  ledger_.path_length += step_path_length(point(), direction, steps, mu() / mu_before);
}

void Workspace::jump(const Point& point) {
  const Ledger::Timer timer(ledger_, Phase::other);
  iterate_.point = point;
  iterate_.update();
}

StepRegion* Workspace::wanted_step_region() {
  if (ledger_.iterations != settings_.region_iteration) return nullptr;
  return &ledger_.step_region.emplace(StepRegion{ledger_.iterations, 0, 0, {}});
}

}  // namespace ipmbench
