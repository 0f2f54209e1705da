#include "ipmbench/solvers/extended/extended.hpp"

#include <algorithm>
#include <numeric>

#include "ipmbench/solvers/driver/attempt.hpp"
#include "ipmbench/solvers/extended/wide_embedding.hpp"
#include "ipmbench/solvers/tolerances.hpp"

namespace ipmbench::extended {
namespace {

constexpr int kIterationLimit = 300;
// Each closes one balance of rounded data, or several at once.
constexpr int kMostRelaxations = 6;

// The iterations of one solve. Thirty-two digits see contradictions that only the rounding of the data has
// made. When the checker says that a ray is of that kind, the data are mended and the run begins again.
class Run {
 public:
  Run(const Job& job, const Settings& settings, BoxedForm& form, WideSystem& system)
      : job_(job), settings_(settings), form_(form), system_(system) {}

  Ending until_verified(AttemptReport& report) {
    system_.factorize(WideVector(form_.variables(), 1));
    ++job_.ledger.work.factorizations;
    ++job_.ledger.work.start_factorizations;
    if (dependent_rows_contradict()) return {Status::infeasible};
    for (int relaxations = 0; relaxations <= kMostRelaxations; ++relaxations) {
      if (const std::optional<Ending> ending = iterate()) return *ending;
      job_.ledger.count_safeguard("balanced_rounding");
      ++report.starts;
      job_.verifier.doubt("an attempt failed");
    }
    return {Status::inaccurate,
            "the model is infeasible or unbounded by about as much as its data are rounded"};
  }

 private:
  RayVerdict submit_ray(const WideVector& entries, Side side) const {
    std::vector<double> ray(entries.size());
    std::ranges::transform(entries, ray.begin(), &Wide::high);
    return job_.verifier.submit_ray(ray, [&] {
      const WideVector cleaned(ray.begin(), ray.end());
      return side == Side::primal ? PrimalDual{form_.direction(cleaned), {}, {}}
                                  : PrimalDual{{}, form_.duals(cleaned, 1), {}};
    });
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
    std::ranges::stable_sort(misses, {}, [](const auto& miss) { return -std::abs(miss.first); });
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
      return submit_ray(y, Side::dual) == RayVerdict::proof;
    });
  }

  // Moves the sides that the ray weighs outwards, until it gains less than nothing. The margin grows
  // with each call, since the next ray is often a near relative. Returns false, and moves nothing, if the
  // data balance exactly and the gain is only the ray's own error.
  bool relax_sides(const WidePoint& ray) {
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
    double terms = 0;
    for (std::size_t i = 0; i < ray.y.size(); ++i) terms += magnitude(form_.b[i] * ray.y[i]);
    for (std::size_t k = 0; k < form_.sides.size(); ++k)
      terms += weighs(k) ? magnitude(form_.sides[k].bound * ray.z[k]) : 0;
    if (!job_.verifier.data_imbalanced() && magnitude(gain) > tolerances::kNoise * terms) return false;
    for (std::size_t k = 0; k < form_.sides.size(); ++k) {
      if (weighs(k)) form_.sides[k].bound -= margin_ * form_.sides[k].sign * gain / weight;
    }
    margin_ *= 3;
    return true;
  }

  // Changes each cost that the ray weighs in proportion to itself, until the ray gains nothing. Any more, and
  // the opposite direction might gain.
  void level_costs(const WideVector& ray) {
    constexpr double kLeastShare = 1e-6;
    const Wide change = std::inner_product(form_.c.begin(), form_.c.end(), ray.begin(), Wide());
    const double heaviest = magnitude(std::ranges::max(ray, {}, magnitude));
    const auto weighs = [&](std::size_t j) { return magnitude(ray[j]) > kLeastShare * heaviest; };
    double terms = 0;
    for (std::size_t j = 0; j < ray.size(); ++j) terms += weighs(j) ? magnitude(form_.c[j] * ray[j]) : 0;
    for (std::size_t j = 0; j < ray.size() && terms > 0; ++j) {
      if (weighs(j))
        form_.add_cost(static_cast<int>(j), -std::copysign(form_.c[j].high, ray[j].high) * change / terms);
    }
  }

  // The best verdict on the iterate's rays. Data that only rounding has made contradictory are mended.
  RayVerdict try_rays(const WideEmbedding& embedding) {
    constexpr double kRayError = 1e-7;
    const WidePoint& point = embedding.ahead();
    const RayVerdict rows =
        embedding.row_ray_error() < kRayError ? submit_ray(point.y, Side::dual) : RayVerdict::nothing;
    const RayVerdict columns = embedding.column_ray_error() < kRayError && rows != RayVerdict::proof
                                   ? submit_ray(form_.netted(point.v), Side::primal)
                                   : RayVerdict::nothing;
    const RayVerdict best = std::max(rows, columns);
    if (best != RayVerdict::rounding) return best;
    if (!embedding.tends_to_ray()) return RayVerdict::nothing;
    const bool relaxed = rows == RayVerdict::rounding && relax_sides(point);
    if (columns == RayVerdict::rounding) level_costs(form_.netted(point.v));
    return relaxed || columns == RayVerdict::rounding ? best : RayVerdict::nothing;
  }

  PrimalDual in_model(const WidePoint& point) const {
    const Wide tau = point.s.back();
    return {form_.values(point.v, tau), form_.duals(point.y, tau), {}};
  }

  bool submit_point(const WidePoint& point, bool finished) const {
    return job_.verifier.submit_point(in_model(point),
                                      finished ? PointKind::outgrown : PointKind::unfinished);
  }

  // Empty if the data were mended, and the run must begin again.
  std::optional<Ending> iterate() {
    // A point is taken at once when its error is within the first, and failing all else within the second.
    constexpr double kFinished = 1e-15, kAcceptable = 1e-12, kGapWeight = 1e-5;
    constexpr double kSpentMu = 1e-45;
    const int last = last_iteration(settings_, job_.ledger, kIterationLimit);
    WideEmbedding embedding(form_, system_);
    const double first_mu = embedding.summary().mu;
    WidePoint best = embedding.point();
    double least_error = kInfinity;
    std::optional<Ending> limit;
    const Locate locate = [&] { return in_model(embedding.point()); };
    do {
      const IterationSummary& now = embedding.summary();
      job_.ledger.work.flops += system_.take_flops();
      job_.ledger.count_flops_of_products(form_.by_rows, 2);  // For the residuals.
      if (job_.watcher) job_.show([&] { return now; }, locate);
      if (job_.accepts_unfinished(locate)) return Ending{Status::optimal};
      const double error = std::max({now.primal_residual, now.dual_residual, kGapWeight * now.gap});
      if (error <= kFinished && submit_point(embedding.point(), true)) return Ending{Status::optimal};
      if (error < least_error) best = embedding.point();
      least_error = std::min(least_error, error);

      const RayVerdict verdict = try_rays(embedding);
      if (verdict == RayVerdict::proof) return Ending{job_.verifier.proved()};
      if (verdict == RayVerdict::rounding) {
        if (least_error <= kAcceptable && submit_point(best, true)) return Ending{Status::optimal};
        return std::nullopt;
      }
      if ((limit = limit_reached(settings_, job_.ledger, last)) || !(now.mu > kSpentMu * first_mu)) break;
      ++job_.ledger.iterations;
      ++job_.ledger.work.factorizations;
      job_.ledger.work.solves += WideEmbedding::kSolvesPerStep;
    } while (embedding.step());

    if (submit_point(best, least_error <= kAcceptable)) return Ending{Status::optimal};
    return limit.value_or(
        Ending{Status::numerical_failure, "even 32 digits give no answer that the checker confirms"});
  }

  const Job& job_;
  const Settings& settings_;
  BoxedForm& form_;
  WideSystem& system_;
  double margin_ = 2;
};

class Extended final : public Method {
 public:
  MethodSetup setup() const override {
    return MethodSetup{Formulation::embedding, Start::centred, kIterationLimit}.pinned(
        "it has only its own embedding");
  }
  void begin(Workspace& /*work*/) override {}
  StepReport step(Workspace& /*work*/) override { return {0, {}, "this method cannot step on a workspace"}; }
};

Ending attempt_alone(const Job& job, const AttemptPlan& plan, AttemptReport& report) {
  const Formulation formulation = formulation_of(Extended().setup(), plan.settings);
  const Ledger::Timer timer(job.ledger, Phase::step);
  BoxedForm form(job.model);
  std::optional<WideSystem> system = WideSystem::plan(
      form.by_columns, form.by_rows, plan.parameters.real("flops"), plan.settings.memory_limit);
  if (!system) return {Status::memory_limit, "a factor in 32 digits exceeds the memory limit or `flops`"};
  report.rows_and_columns = {form.rows(), form.variables()};
  report.factor = {system->elimination().nonzeros, system->elimination().flops, Ordering::amd,
                   LinearSystem::normal};
  report.beginning = {to_string(Start::centred), formulation};
  job.ledger.path_length = kUnknown;
  Ending ending = Run(job, plan.settings, form, *system).until_verified(report);
  job.ledger.work.flops += system->take_flops();
  return ending;
}

}  // namespace

MethodInfo method_info(double default_flops) {
  return {.name = "extended",
          .summary = "Mehrotra's method in 32 digits, without the shared presolve and linear algebra",
          .parameters = {real_parameter("flops", default_flops, 1, 1e15,
                                        "the most that one factorization may take")},
          .create = [](const Parameters&) { return std::make_unique<Extended>(); },
          .attempt_alone = attempt_alone};
}

}  // namespace ipmbench::extended
