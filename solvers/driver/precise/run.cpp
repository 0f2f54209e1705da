#include "ipmbench/solvers/driver/precise/run.hpp"

#include <algorithm>
#include <numeric>

#include "ipmbench/solvers/driver/precise/wide_embedding.hpp"

namespace ipmbench {
namespace precise {
namespace {

// About a second an iteration.
constexpr double kMostFlops = 1e9;
constexpr int kIterationLimit = 300;
// Each closes one balance of rounded data, or several at once.
constexpr int kMostRelaxations = 6;

class Run {
 public:
  Run(const Job& job, const Settings& settings, BoxedForm& form, WideSystem& system)
      : job_(job), settings_(settings), form_(form), system_(system) {}

  Ending until_verified() {
    system_.factorize(WideVector(form_.variables(), 1));
    ++job_.ledger.work.factorizations;
    ++job_.ledger.work.start_factorizations;
    if (dependent_rows_contradict()) return {Status::infeasible};
    for (int relaxations = 0; relaxations <= kMostRelaxations; ++relaxations) {
      if (const std::optional<Ending> ending = iterate()) return *ending;
      job_.ledger.count_safeguard("balanced_rounding");
    }
    return {Status::inaccurate, "the model is infeasible by about as much as its data are rounded"};
  }

 private:
  RayVerdict offer_row_ray(const WideVector& y) const {
    return offer(y, [&](const WideVector& ray) { return job_.answers.offer_row_ray(form_.duals(ray, 1)); });
  }
  RayVerdict offer_column_ray(const WideVector& v) const {
    return offer(v,
                 [&](const WideVector& ray) { return job_.answers.offer_column_ray(form_.direction(ray)); });
  }
  template <class Judge>
  static RayVerdict offer(const WideVector& wide, Judge judge) {
    std::vector<double> ray(wide.size());
    std::ranges::transform(wide, ray.begin(), &Wide::high);
    return clean_until_exact(ray, [&] { return judge(WideVector(ray.begin(), ray.end())); });
  }

  // The iterations leave these rows out, so what is wrong with them by rounding becomes their violation.
  bool dependent_rows_contradict() const {
    constexpr int kMostTrials = 20;
    WideVector v;
    WideVector y;
    system_.solve(WideVector(form_.variables()), form_.b, v, y);
    std::vector<std::pair<double, int>> misses;
    for (int i = 0; i < form_.rows(); ++i) {
      const double miss = (form_.b[i] - column_product(form_.by_rows, i, v)).high;
      if (system_.is_dependent(i) && miss != 0) misses.emplace_back(miss, i);
    }
    std::ranges::sort(misses, {}, [](const auto& miss) { return -std::abs(miss.first); });
    misses.resize(std::min<std::size_t>(misses.size(), kMostTrials));
    return std::ranges::any_of(misses, [&](const auto& miss) {
      // The row, less the combination of the others that equals it.
      const double sign = std::copysign(1.0, miss.first);
      const SparseMatrix& rows = form_.by_rows;
      WideVector g(form_.variables());
      for (int p = rows.start[miss.second]; p < rows.start[miss.second + 1]; ++p)
        g[rows.index[p]] = -sign * rows.value[p];
      system_.solve(g, WideVector(form_.rows()), v, y);
      y[miss.second] = sign;
      return offer_row_ray(y) == RayVerdict::proof;
    });
  }

  // Moves the sides that the ray weighs outwards, until it gains as much less than nothing.
  void relax_along(const WidePoint& ray) {
    constexpr double kLeastShare = 1e-6;
    Wide gain = std::inner_product(form_.b.begin(), form_.b.end(), ray.y.begin(), Wide());
    double heaviest = 0;
    for (std::size_t k = 0; k < form_.sides.size(); ++k) {
      gain += form_.sides[k].sign * form_.sides[k].bound * ray.z[k];
      heaviest = std::max(heaviest, ray.z[k].high);
    }
    const auto weighs = [&](std::size_t k) { return ray.z[k].high > kLeastShare * heaviest; };
    Wide weight;
    for (std::size_t k = 0; k < form_.sides.size(); ++k) weight += weighs(k) ? ray.z[k] : 0;
    for (std::size_t k = 0; k < form_.sides.size(); ++k) {
      if (weighs(k)) form_.sides[k].bound -= 2 * form_.sides[k].sign * gain / weight;
    }
  }

  bool offer_point(const WidePoint& point, bool settled) const {
    return job_.answers.offer_point(form_.values(point.v, point.s.back()),
                                    form_.duals(point.y, point.s.back()), settled);
  }

  void observe(IterationSummary summary) const {
    if (!job_.observer) return;
    const Ledger::Timer timer(job_.ledger, Phase::observer);
    summary.iteration = job_.ledger.iterations;
    summary.work = job_.ledger.work;
    job_.observer(summary);
  }

  // Empty if the sides were relaxed, and the run must begin again.
  std::optional<Ending> iterate() {
    // A point is taken at once when its error is within the first, and failing all else within the second.
    constexpr double kFinished = 1e-15, kSettled = 1e-12, kGapWeight = 1e-5;
    constexpr double kRayError = 1e-13, kSpentMu = 1e-45;
    ++job_.outcome.attempts;
    const int last = last_iteration(settings_, job_.ledger, kIterationLimit);
    WideEmbedding embedding(form_, system_);
    const double first_mu = embedding.summary().mu;
    WidePoint best = embedding.point();
    double least_error = kInfinity;
    std::optional<Ending> limit;
    do {
      const IterationSummary& now = embedding.summary();
      observe(now);
      const double error = std::max({now.primal_residual, now.dual_residual, kGapWeight * now.gap});
      if (error <= kFinished && offer_point(embedding.point(), true)) return Ending{Status::optimal};
      if (error < least_error) best = embedding.point();
      least_error = std::min(least_error, error);

      if (embedding.row_ray_error() < kRayError) {
        const RayVerdict verdict = offer_row_ray(embedding.point().y);
        if (verdict == RayVerdict::proof) return Ending{Status::infeasible};
        if (verdict == RayVerdict::rounding && embedding.tends_to_ray()) {
          if (least_error <= kSettled && offer_point(best, true)) return Ending{Status::optimal};
          relax_along(embedding.point());
          return std::nullopt;
        }
      }
      if (embedding.column_ray_error() < kRayError &&
          offer_column_ray(embedding.point().v) == RayVerdict::proof)
        return Ending{Status::unbounded};
      if ((limit = limit_reached(settings_, job_.ledger, last)) || !(now.mu > kSpentMu * first_mu)) break;
      ++job_.ledger.iterations;
      ++job_.ledger.work.factorizations;
      job_.ledger.work.solves += WideEmbedding::kSolvesPerStep;
    } while (embedding.step());

    if (offer_point(best, least_error <= kSettled)) return Ending{Status::optimal};
    return limit.value_or(
        Ending{Status::numerical_failure, "even 32 digits give no answer that the checker confirms"});
  }

  const Job& job_;
  const Settings& settings_;
  BoxedForm& form_;
  WideSystem& system_;
};

}  // namespace
}  // namespace precise

std::optional<Ending> run_in_extended_precision(const Job& job, const Settings& settings) {
  const Ledger::Timer timer(job.ledger, Phase::step);
  precise::BoxedForm form(job.model);
  // An entry of the factor takes 20 bytes, and at least one flop.
  const double most_flops =
      std::min(precise::kMostFlops, static_cast<double>(settings.factor_memory_limit) / 16);
  std::optional<precise::WideSystem> system =
      precise::WideSystem::plan(form.by_columns, form.by_rows, most_flops);
  if (!system) return std::nullopt;
  job.ledger.count_safeguard("extended_precision_fallbacks");
  return precise::Run(job, settings, form, *system).until_verified();
}

}  // namespace ipmbench
