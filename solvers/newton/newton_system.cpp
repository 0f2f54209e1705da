#include "ipmbench/solvers/newton/newton_system.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/linalg/interleave.hpp"
#include "ipmbench/solvers/linalg/parallel_loops.hpp"

namespace ipmbench {
namespace {

// A solve whose error is this share of what is allowed vouches for the factor's later solves.
constexpr double kTrustedError = 1e-2;

constexpr double kFirstFreeBoost = 1e3, kLeastFreeBoost = 1e-6, kMostFreeBoost = 1e8;

void charge_effort(KktSystem& kkt, Ledger& ledger) {
  const KktEffort effort = kkt.take_effort();
  ledger.charge_triangular(effort.triangular_time);
  ledger.work.krylov_iterations += effort.krylov_iterations;
  ledger.work.factorizations += effort.iterative.refactorizations;
  ledger.work.flops += effort.flops;
  if (ledger.finishing()) return;
  for (const auto& [name, count] : {std::pair{"preconditioner_growths", effort.iterative.growths},
                                    {"fully_grown_preconditioners", effort.iterative.fully_grown},
                                    {"unconverged_krylov_solves", effort.iterative.unconverged}}) {
    if (count > 0) ledger.count_event(name, count);
  }
}

}  // namespace

void analyse_counted(KktSystem& kkt, Ledger& ledger) {
  if (kkt.is_analysed()) return;
  const Ledger::Timer timer(ledger, Phase::analyse);
  kkt.analyse();
}

void factorize_counted(KktSystem& kkt, Ledger& ledger, double delta) {
  analyse_counted(kkt, ledger);
  ++ledger.work.factorizations;
  const Ledger::Timer assembling(ledger, Phase::assemble);
  kkt.assemble(delta);
  const Ledger::Timer factoring(ledger, Phase::factor);
  for (int tries = kkt.factorize(); tries > 1; --tries) ledger.count_safeguard("backend_raised_diagonal");
  charge_effort(kkt, ledger);
}

KktSolution solve_counted(KktSystem& kkt, Ledger& ledger, Vector g, Vector r) {
  if (kkt.factor_number() == 0) {
    std::ranges::fill(kkt.theta(), 1.0);
    factorize_counted(kkt, ledger);
  }
  const Ledger::Timer timer(ledger, Phase::solve);
  ++ledger.work.solves;
  KktSolution solution{Vector(g.size()), Vector(r.size())};
  kkt.solve(KktVectors<double>{g.data(), r.data(), solution.dx.data(), solution.dy.data()});
  charge_effort(kkt, ledger);
  return solution;
}

NewtonSystem::NewtonSystem(const Iterate& iterate, KktSystem& kkt, Ledger& ledger)
    : iterate_(iterate),
      kkt_(kkt),
      ledger_(ledger),
      free_boost_(kFirstFreeBoost),
      inverse_x_(iterate.point.pairs),
      inverse_z_(iterate.point.pairs),
      factored_z_(iterate.point.pairs),
      free_theta_(iterate.form.free_count),
      g_(iterate.form.columns()),
      r_(iterate.form.rows()),
      dx_(iterate.form.columns()),
      dy_(iterate.form.rows()) {
  if (kkt.is_analysed()) refinement_.emplace(kkt, iterate.form.free_count);
}

void NewtonSystem::factorize(const SystemTerms& terms, double tolerance, double error_share) {
  const Ledger::Timer timer(ledger_, Phase::assemble);
  rho_ = terms.primal_regularization;
  delta_ = terms.dual_regularization;
  error_share_ = error_share;
  analyse_counted(kkt_, ledger_);
  if (!refinement_) refinement_.emplace(kkt_, iterate_.form.free_count);
  refinement_->set_primal_regularization(rho_);
  // The diagonal may be a view of 1 / x or 1 / z, so it is read before those change.
  const ConstSpan x = iterate_.point.x();
  if (terms.diagonal.empty()) std::ranges::copy(iterate_.point.z(), factored_z_.begin());
  for (std::size_t i = 0; i < terms.diagonal.size(); ++i) factored_z_[i] = x[i] * terms.diagonal[i];
  set_theta();
  if (!terms.plain()) set_theta_from_stored_terms();
  follow_iterate(tolerance);
  worst_error_ = {};
  factorize_counted(kkt_, ledger_, delta_);
  factor_number_ = kkt_.factor_number();
}

void NewtonSystem::set_theta_from_stored_terms() {
  const StandardForm& form = iterate_.form;
  const auto diagonal = [&](int pair) { return factored_z_[pair] * inverse_x_[pair]; };
  std::ranges::copy(free_theta_, kkt_.theta().begin());
  for (int j = form.free_count; j < form.columns(); ++j) {
    const int pair = j - form.free_count;
    const double upper = j < form.first_bounded() ? 0 : diagonal(pair + form.bounded_count());
    kkt_.theta()[j] = 1 / (diagonal(pair) + upper + rho_);
  }
}

// Finishing has replaced the factor that the method counts on, so finishing pays for it.
void NewtonSystem::restore_factor() {
  const Ledger::Finishing finishing(ledger_);
  set_theta_from_stored_terms();
  factorize_counted(kkt_, ledger_, delta_);
  factor_number_ = kkt_.factor_number();
}

void NewtonSystem::set_theta() {
  const StandardForm& form = iterate_.form;
  const ConstSpan x = iterate_.point.x();
  const ConstSpan z = iterate_.point.z();
  const Span over_x = inverse_x_;
  const Span over_z = inverse_z_;
  for_each_index(x.size(), kkt_.threads(), [=](auto at) {
    const auto inverse = 1 / (at(x) * at(z));
    at.set(over_x, at(z) * inverse);
    at.set(over_z, at(x) * inverse);
  });

  const Span theta = Span(kkt_.theta()).subspan(form.free_count);
  for_each_index(iterate_.nonnegative_count(), kkt_.threads(),
                 [=](auto at) { at.set(theta, at(x) * at(over_z)); });
  for_each_index(form.u.size(), kkt_.threads(),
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
  const double most = rho_ > 0 ? 1 / rho_ : kInfinity;
  for (int j = 0; j < iterate_.form.free_count; ++j)
    kkt_.theta()[j] = free_theta_[j] = std::min(free_boost_ * (x[j] * x[j] + typical) / mu, most);
}

// An error matters when it nears the residual that the step is to remove. Once that is gone, it matters
// when it would break the stopping rule, or shift the duality gap by as much as the gap itself.
void NewtonSystem::follow_iterate(double tolerance) {
  constexpr double kRounding = 1e-16;
  const double gap = iterate_.mu * iterate_.point.pairs;
  const auto allowed = [&](double residual, double data, double multipliers) {
    const double size = iterate_.tau * (1 + data);
    const double harmless = std::max(kRounding * size, std::min(tolerance * size, gap / multipliers));
    return error_share_ * std::max(residual, harmless);
  };
  const ConstSpan columns = ConstSpan(iterate_.point.primal).first(iterate_.form.columns());
  accuracy_ = {allowed(iterate_.row_residual_norm, iterate_.b_norm, norm(iterate_.point.y())),
               allowed(iterate_.dual_residual_norm, iterate_.c_norm, norm(columns))};
  factor_trusted_ = false;
}

void NewtonSystem::solve(std::span<const Request> requests) {
  if (factor_number_ != kkt_.factor_number()) restore_factor();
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
  for (int side = 0; side < count; ++side) {
    const ConstSpan extra = requests[side].extra.rows;
    for (std::size_t i = 0; i < extra.size(); ++i)
      vectors.r[i] += from_lanes<T>([&](int lane) { return lane == side ? extra[i] : 0.0; });
  }

  kkt_.solve(vectors, accuracy_.rows);
  charge_effort(kkt_, ledger_);
  if (!factor_trusted_) {
    const Ledger::Timer timer(ledger_, Phase::refine);
    const Refined refined = refinement_->improve(vectors, accuracy_);
    charge_effort(kkt_, ledger_);
    ledger_.work.refinement_solves += refined.solves;
    ledger_.work.flops += refined.flops;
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
  for_each_index(iterate_.nonnegative_count(), kkt_.threads(),
                 [=](auto at) { at.set(out, at(theta) * (dual_share * at(rd) - at(change) * at(over_x))); });

  const Iterate& of = iterate_;
  for_each_index(form.u.size(), kkt_.threads(),
                 [=, out = of.bounded(out), theta = of.bounded(theta), rd = of.bounded(rd),
                  change_x = of.bounded(change), change_s = of.slacks(change), over_x = of.bounded(over_x),
                  over_s = of.slacks(over_x), w = of.slacks(ConstSpan(factored_z_)),
                  ru = ConstSpan(of.upper_residual)](auto at) {
                   const auto upper = (at(change_s) - at(w) * primal_share * at(ru)) * at(over_s);
                   at.set(out, at(theta) * (dual_share * at(rd) - at(change_x) * at(over_x) + upper));
                 });
  add_extra_sides(request.extra, g);
}

void NewtonSystem::add_extra_sides(const ExtraSides& extra, Span g) const {
  const Vector& theta = kkt_.theta();
  for (std::size_t j = 0; j < extra.columns.size(); ++j) g[j] += theta[j] * extra.columns[j];
  for (std::size_t k = 0; k < extra.uppers.size(); ++k) {
    const std::size_t j = iterate_.form.first_bounded() + k, slack = iterate_.first_slack() + k;
    g[j] -= theta[j] * factored_z_[slack] * inverse_x_[slack] * extra.uppers[k];
  }
}

void NewtonSystem::recover(const Request& request) const {
  const Span dx = request.direction->x();
  const Span dz = request.direction->z();
  // ds = primal_share ru - dx
  for_each_index(
      iterate_.form.u.size(), kkt_.threads(),
      [share = request.primal_share, ru = ConstSpan(iterate_.upper_residual), dv = iterate_.bounded(dx),
       ds = iterate_.slacks(dx)](auto at) { at.set(ds, share * at(ru) - at(dv)); });
  if (!request.extra.uppers.empty()) add_scaled(iterate_.slacks(dx), 1, request.extra.uppers);
  if (iterate_.embedded) dx.back() = 0;
  // dz = (change - z dx) / x
  for_each_index(dx.size(), kkt_.threads(),
                 [=, change = request.change, z = ConstSpan(factored_z_), over_x = ConstSpan(inverse_x_)](
                     auto at) { at.set(dz, (at(change) - at(z) * at(dx)) * at(over_x)); });
}

}  // namespace ipmbench
