#include "ipmbench/solvers/newton/newton_system.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/linalg/interleave.hpp"

namespace ipmbench {
namespace {

// A solve whose error is this share of what is allowed vouches for the factor's later solves.
constexpr double kTrustedError = 1e-2;

constexpr double kFirstFreeBoost = 1e3, kLeastFreeBoost = 1e-6, kMostFreeBoost = 1e8;

}  // namespace

void factorize_counted(KktSystem& kkt, Ledger& ledger) {
  ++ledger.work.factorizations;
  const Ledger::Timer assembling(ledger, Phase::assemble);
  kkt.assemble();
  const Ledger::Timer factoring(ledger, Phase::factor);
  for (int tries = kkt.factorize(); tries > 1; --tries) ledger.count_safeguard("backend_raised_diagonal");
}

KktSolution solve_counted(KktSystem& kkt, Ledger& ledger, Vector g, Vector r) {
  const Ledger::Timer timer(ledger, Phase::solve);
  ++ledger.work.solves;
  KktSolution solution{Vector(g.size()), Vector(r.size())};
  kkt.solve(KktVectors<double>{g.data(), r.data(), solution.dx.data(), solution.dy.data()});
  ledger.charge_triangular(kkt.take_triangular_time());
  return solution;
}

NewtonSystem::NewtonSystem(const Iterate& iterate, KktSystem& kkt, Ledger& ledger)
    : iterate_(iterate),
      kkt_(kkt),
      ledger_(ledger),
      refinement_(kkt, iterate.form.free_count),
      free_boost_(kFirstFreeBoost),
      inverse_x_(iterate.point.pairs),
      inverse_z_(iterate.point.pairs),
      g_(iterate.form.columns()),
      r_(iterate.form.rows()),
      dx_(iterate.form.columns()),
      dy_(iterate.form.rows()) {}

void NewtonSystem::factorize(double tolerance, double error_share) {
  const Ledger::Timer timer(ledger_, Phase::assemble);
  set_theta();
  set_accuracy(tolerance, error_share);
  factor_trusted_ = false;
  worst_error_ = {};
  factorize_counted(kkt_, ledger_);
}

void NewtonSystem::set_theta() {
  const StandardForm& form = iterate_.form;
  const ConstSpan x = iterate_.point.x();
  const ConstSpan z = iterate_.point.z();
  const Span over_x = inverse_x_;
  const Span over_z = inverse_z_;
  for_each_index(x.size(), [=](auto at) {
    const auto inverse = 1 / (at(x) * at(z));
    at.set(over_x, at(z) * inverse);
    at.set(over_z, at(x) * inverse);
  });

  const Span theta = Span(kkt_.theta()).subspan(form.free_count);
  for_each_index(iterate_.nonnegative_count(), [=](auto at) { at.set(theta, at(x) * at(over_z)); });
  for_each_index(form.u.size(),
                 [out = iterate_.bounded(theta), z = iterate_.bounded(z), w = iterate_.slacks(z),
                  over_x = iterate_.bounded(over_x), over_s = iterate_.slacks(over_x)](auto at) {
                   at.set(out, 1 / (at(z) * at(over_x) + at(w) * at(over_s)));
                 });
  if (form.free_count > 0) set_free_theta();
}

// Primal regularization. A free column has an infinite Theta; in the factor it gets a multiple of that of a
// variable well inside its bounds, x^2 / mu, and refinement removes the difference. A larger multiple moves
// the error from the columns to the rows, so it follows the balance of the last factor's errors.
void NewtonSystem::set_free_theta() {
  constexpr double kLargestChange = 30;
  if (std::max(worst_error_.rows, worst_error_.columns) > kTrustedError) {
    const double imbalance =
        std::sqrt((worst_error_.columns + kTrustedError / 100) / (worst_error_.rows + kTrustedError / 100));
    free_boost_ *= std::clamp(imbalance, 1 / kLargestChange, kLargestChange);
    free_boost_ = std::clamp(free_boost_, kLeastFreeBoost, kMostFreeBoost);
  }
  const ConstSpan x = ConstSpan(iterate_.point.primal).first(iterate_.form.columns());
  const double mean =
      sum_over(x.size(), [=](auto at) { return greater(at(x), -at(x)); }) / static_cast<double>(x.size());
  const double typical = mean > 0 ? mean * mean : 1;
  const double mu = iterate_.mu > 0 ? iterate_.mu : 1;
  for (int j = 0; j < iterate_.form.free_count; ++j)
    kkt_.theta()[j] = free_boost_ * (x[j] * x[j] + typical) / mu;
}

// An error matters when it nears the residual that the step is to remove. Once that is gone, it matters
// when it would break the stopping rule, or shift the duality gap by as much as the gap itself.
void NewtonSystem::set_accuracy(double tolerance, double error_share) {
  constexpr double kRounding = 1e-16;
  const double gap = iterate_.mu * iterate_.point.pairs;
  const auto allowed = [&](double residual, double data, double multipliers) {
    const double size = iterate_.tau * (1 + data);
    const double harmless = std::max(kRounding * size, std::min(tolerance * size, gap / multipliers));
    return error_share * std::max(residual, harmless);
  };
  const ConstSpan columns = ConstSpan(iterate_.point.primal).first(iterate_.form.columns());
  accuracy_ = {allowed(iterate_.row_residual_norm, iterate_.b_norm, norm(iterate_.point.y())),
               allowed(iterate_.dual_residual_norm, iterate_.c_norm, norm(columns))};
}

void NewtonSystem::solve(std::span<const Request> requests) {
  const Ledger::Timer timer(ledger_, Phase::solve);
  ledger_.work.solves += static_cast<int>(requests.size());
  for (std::size_t done = 0; done < requests.size(); done += kLaneCount) {
    const auto block = requests.subspan(done, std::min<std::size_t>(kLaneCount, requests.size() - done));
    if (block.size() == 1) {
      solve_block<double>(block);
    } else {
      solve_block<Lanes>(block);
    }
  }
}

template <class T>
void NewtonSystem::solve_block(std::span<const Request> requests) {
  const int columns = iterate_.form.columns();
  const int rows = iterate_.form.rows();
  const int count = static_cast<int>(requests.size());
  KktVectors<T> vectors{g_.as<T>(), r_.as<T>(), dx_.as<T>(), dy_.as<T>(), count};

  // A lone side is solved in place. Several are built in their directions' own storage and interleaved.
  Sides primal{.count = count};
  Sides dual{.count = count};
  for (int side = 0; side < count; ++side) {
    primal.vector[side] = requests[side].direction->primal.data();
    dual.vector[side] = requests[side].direction->y().data();
  }
  if constexpr (kLanesOf<T> == 1) {
    reduce(requests[0], {vectors.g, static_cast<std::size_t>(columns)});
    vectors.dx = primal.vector[0];
    vectors.dy = dual.vector[0];
  } else {
    for (const Request& request : requests) reduce(request, request.direction->primal);
    interleave(primal, columns, vectors.g);
  }
  const T shares = from_lanes<T>([&](int side) { return side < count ? requests[side].primal_share : 0.0; });
  for (int i = 0; i < rows; ++i) vectors.r[i] = shares * iterate_.row_residual[i];

  kkt_.solve(vectors);
  ledger_.charge_triangular(kkt_.take_triangular_time());
  if (!factor_trusted_) {
    const Ledger::Timer timer(ledger_, Phase::refine);
    const Refined refined = refinement_.improve(vectors, accuracy_);
    ledger_.charge_triangular(kkt_.take_triangular_time());
    ledger_.work.refinement_solves += refined.solves;
    worst_error_ = {std::max(worst_error_.rows, refined.first_error.rows),
                    std::max(worst_error_.columns, refined.first_error.columns)};
    factor_trusted_ = std::max(worst_error_.rows, worst_error_.columns) < kTrustedError;
  }

  if constexpr (kLanesOf<T> != 1) {
    separate(vectors.dx, columns, primal);
    separate(vectors.dy, rows, dual);
  }
  for (const Request& request : requests) recover(request);
}

void NewtonSystem::reduce(const Request& request, Span g) const {
  const StandardForm& form = iterate_.form;
  const double primal_share = request.primal_share;
  const double dual_share = request.dual_share;
  for (int j = 0; j < form.free_count; ++j) g[j] = kkt_.theta()[j] * dual_share * iterate_.dual_residual[j];

  const Span out = g.subspan(form.free_count);
  const ConstSpan theta = ConstSpan(kkt_.theta()).subspan(form.free_count);
  const ConstSpan rd = ConstSpan(iterate_.dual_residual).subspan(form.free_count);
  const ConstSpan change = request.change;
  const ConstSpan over_x = inverse_x_;
  for_each_index(iterate_.nonnegative_count(),
                 [=](auto at) { at.set(out, at(theta) * (dual_share * at(rd) - at(change) * at(over_x))); });

  const Iterate& of = iterate_;
  for_each_index(form.u.size(), [=, out = of.bounded(out), theta = of.bounded(theta), rd = of.bounded(rd),
                                 change_x = of.bounded(change), change_s = of.slacks(change),
                                 over_x = of.bounded(over_x), over_s = of.slacks(over_x),
                                 w = of.slacks(of.point.z()), ru = ConstSpan(of.upper_residual)](auto at) {
    const auto upper = (at(change_s) - at(w) * primal_share * at(ru)) * at(over_s);
    at.set(out, at(theta) * (dual_share * at(rd) - at(change_x) * at(over_x) + upper));
  });
}

void NewtonSystem::recover(const Request& request) const {
  const Span dx = request.direction->x();
  const Span dz = request.direction->z();
  // ds = primal_share ru - dx
  for_each_index(
      iterate_.form.u.size(),
      [share = request.primal_share, ru = ConstSpan(iterate_.upper_residual), dv = iterate_.bounded(dx),
       ds = iterate_.slacks(dx)](auto at) { at.set(ds, share * at(ru) - at(dv)); });
  if (iterate_.embedded) dx.back() = 0;
  // dz = (change - z dx) / x
  for_each_index(dx.size(),
                 [=, change = request.change, z = iterate_.point.z(), over_x = ConstSpan(inverse_x_)](
                     auto at) { at.set(dz, (at(change) - at(z) * at(dx)) * at(over_x)); });
}

}  // namespace ipmbench
