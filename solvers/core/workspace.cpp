#include "ipmbench/solvers/core/workspace.hpp"

#include <cmath>
#include <functional>

#include "ipmbench/solvers/core/internal/stopping_tolerance.hpp"
#include "ipmbench/solvers/newton/embedding.hpp"
#include "ipmbench/support/require.hpp"

namespace ipmbench {
namespace {

bool lies_within(ConstSpan part, ConstSpan whole) {
  return !part.empty() && std::greater_equal()(part.data(), whole.data()) &&
         std::less()(part.data(), whole.data() + whole.size());
}

void check_requests(std::span<const Request> requests, const Point& point) {
  for (const Request& request : requests) {
    const Point& direction = *request.direction;
    direction.require_shape_of(point);
    require(std::ssize(request.change) == point.pairs,
            "a right-hand side needs one entry for each pair: make it with work.new_change()");
    for (const Request& other : requests) {
      require(&other == &request || other.direction != &direction, "two requests share one direction");
      // dz is written last and entry by entry, so it alone may hold its own right-hand side.
      if (&other == &request && request.change.data() == direction.z().data()) continue;
      require(!lies_within(other.change, direction.primal) && !lies_within(other.change, direction.dual),
              "a right-hand side is part of a direction that the same solve overwrites");
    }
  }
}

}  // namespace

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
      shared_iterate_(std::make_shared<Iterate>(form, embedded, kkt.threads())),
      iterate_(*shared_iterate_),
      kkt_(kkt),
      settings_(settings),
      ledger_(ledger),
      newton_(std::make_unique<NewtonSystem>(iterate_, kkt, ledger)),
      embedding_(embedded ? std::make_unique<Embedding>(iterate_, *newton_) : nullptr) {}

Workspace::~Workspace() = default;

void Workspace::factorize(double error_share) {
  require(error_share >= 0, "factorize needs an error share of at least zero");
  newton_->factorize(StoppingTolerance::of(*this), error_share);
  if (embedding_) embedding_->forget_tau_column();
  factorized_ = true;
}

void Workspace::solve(std::span<const Request> requests) {
  require(factorized_,
          "solve needs a factorization at the current point: call factorize() after each move or jump");
  check_requests(requests, point());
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
  // The two parts share tau. A method that chose the embedding itself is trusted to know.
  const bool moved = iterate_.embedded && settings_.formulation == FormulationChoice::embedding;
  require(!moved || !std::islessgreater(steps.primal, steps.dual),
          "on the embedding the primal and the dual step must be equal: use take_step");
  factorized_ = false;
  const double mu_before = mu();
  iterate_.point.add(direction, steps.primal, steps.dual);
  iterate_.update();
  ledger_.path_length += step_path_length(point(), direction, steps, mu() / mu_before);
}

void Workspace::jump(const Point& point) {
  const Ledger::Timer timer(ledger_, Phase::other);
  point.require_shape_of(iterate_.point);
  factorized_ = false;
  iterate_.point = point;
  iterate_.update();
}

void Workspace::count_safeguard(std::string_view name) {
  ledger_.count_safeguard(name);
}

void Workspace::count_event(std::string_view name) {
  ledger_.count_event(name);
}

StepRegion* Workspace::wanted_step_region() {
  if (ledger_.iterations != settings_.region_iteration) return nullptr;
  return &ledger_.step_region.emplace(StepRegion{ledger_.iterations, 0, 0, {}});
}

}  // namespace ipmbench
