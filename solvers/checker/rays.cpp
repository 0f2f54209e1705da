#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/checker/sums.hpp"

namespace ipmbench {
namespace {

using checking::kLargestImbalance;
using checking::kLargestImbalanceShare;
using checking::Sum;

// A ray is exact for a matrix whose entries each differ from the model's by no more than such a share.
constexpr double kExact = 1e-14, kApproximate = 1e-9;
// What an approximate ray proves must exceed this share of the terms that sum to it.
constexpr double kApproximateMargin = 1e-11;

// What a ray gains, against its violations.
class RayJudge {
 public:
  // `size` is that of the terms which sum to the multiplier: what cancellation left may be pure rounding.
  void add_gain(double multiplier, double size, double price) {
    gain_.add(multiplier, price);
    cancelled_ += size * std::abs(price);
    if (multiplier * price != 0) priced_.push_back({std::abs(multiplier), std::abs(price)});
  }
  void add_violation(double violation, double size) {
    if (violation == 0) return;
    worst_share_ = std::max(worst_share_, violation / size);
    summed_shares_ += violation / size;
    violations_ += violation;
  }

  double gain() const { return gain_.value(); }
  double terms() const { return gain_.size() + cancelled_; }
  double relative_gain() const { return terms() > 0 ? gain() / terms() : 0; }
  bool exact() const { return worst_share_ <= kExact; }
  // Each violation may be excused by its own terms, yet along a chain of rows their shares add up to a gain.
  bool proves() const {
    return exact() && gain() > kExact * terms() + summed_shares_ * gain_.size() && outweighs_violations();
  }
  bool proves_approximately() const {
    return worst_share_ <= kApproximate && gain() > kApproximateMargin * gain_.size() + kExact * cancelled_ &&
           outweighs_violations();
  }

  RayVerdict verdict() const {
    if (exact() && is_rounding()) return RayVerdict::rounding;
    if (proves()) return RayVerdict::proof;
    return proves_approximately() ? RayVerdict::approximate : RayVerdict::nothing;
  }

 private:
  struct Term {
    double multiplier, price;
  };

  // The gain vanishes if each datum that takes part changes by gain / terms of itself. It is rounding if
  // that share is small, and the sum of those changes too.
  bool is_rounding() const {
    if (std::abs(gain()) <= kExact * terms()) return terms() > 0;
    double data = 0;
    for (const Term& term : priced_) {
      if (term.multiplier * term.price > kLargestImbalanceShare * gain_.size()) data += term.price;
    }
    const double share = gain() / gain_.size();
    return share > 0 && share <= kLargestImbalanceShare && share * data <= kLargestImbalance;
  }
  bool outweighs_violations() const { return violations_ <= kCheckTolerance * gain(); }

  Sum gain_;
  std::vector<Term> priced_;
  double cancelled_ = 0, violations_ = 0, worst_share_ = 0, summed_shares_ = 0;
};

// Farkas: the multipliers y and -A'y sum the rows and columns to zero, and their bounds to more than zero.
RayJudge weigh_row_ray(const Model& model, std::span<const double> ray) {
  RayJudge judge;
  const auto add = [&](double multiplier, double size, double lower, double upper) {
    double bound = multiplier > 0 ? lower : upper;
    if (std::isinf(bound) || std::abs(multiplier) <= checking::kRounding * size) {
      judge.add_violation(std::abs(multiplier), size);
      bound = checking::nearest_to_zero(lower, upper);
    }
    judge.add_gain(multiplier, size, bound);
  };
  for (int j = 0; j < model.columns(); ++j) {
    const Sum column = checking::column_sum(model.matrix, j, ray);
    add(column.value(), column.size(), model.column_lower[j], model.column_upper[j]);
  }
  for (int i = 0; i < model.rows(); ++i) add(ray[i], 0, model.row_lower[i], model.row_upper[i]);
  return judge;
}

bool has_crossed_bounds(const std::vector<double>& lower, const std::vector<double>& upper) {
  for (std::size_t k = 0; k < lower.size(); ++k) {
    if (lower[k] > upper[k] || lower[k] == kInfinity || upper[k] == -kInfinity) return true;
  }
  return false;
}

bool has_crossed_bounds(const Model& model) {
  return has_crossed_bounds(model.column_lower, model.column_upper) ||
         has_crossed_bounds(model.row_lower, model.row_upper);
}

RayJudge weigh_column_ray(const Model& model, std::span<const double> ray) {
  RayJudge judge;
  const auto add = [&](double change, double size, double lower, double upper) {
    if (std::isfinite(change > 0 ? upper : lower)) judge.add_violation(std::abs(change), size);
  };
  for (int j = 0; j < model.columns(); ++j) {
    judge.add_gain(ray[j], 0, -checking::sign_of(model) * model.cost[j]);
    add(ray[j], 0, model.column_lower[j], model.column_upper[j]);
  }
  const std::vector<Sum> rows = checking::row_sums(model.matrix, ray);
  for (int i = 0; i < model.rows(); ++i)
    add(rows[i].value(), rows[i].size(), model.row_lower[i], model.row_upper[i]);
  return judge;
}

}  // namespace

RayVerdict judge_row_ray(const Model& model, std::span<const double> row_ray) {
  if (!checking::is_usable(row_ray, model.rows())) return RayVerdict::nothing;
  return has_crossed_bounds(model) ? RayVerdict::proof : weigh_row_ray(model, row_ray).verdict();
}

RayVerdict judge_column_ray(const Model& model, std::span<const double> column_ray) {
  if (!checking::is_usable(column_ray, model.columns())) return RayVerdict::nothing;
  return weigh_column_ray(model, column_ray).verdict();
}

double row_ray_gain(const Model& model, std::span<const double> row_ray) {
  return checking::is_usable(row_ray, model.rows()) ? weigh_row_ray(model, row_ray).relative_gain() : 0;
}

double column_ray_gain(const Model& model, std::span<const double> column_ray) {
  return checking::is_usable(column_ray, model.columns())
             ? weigh_column_ray(model, column_ray).relative_gain()
             : 0;
}

bool proves_infeasible(const Model& model, std::span<const double> row_ray) {
  if (!checking::is_usable(row_ray, model.rows())) return false;
  const RayJudge judge = weigh_row_ray(model, row_ray);
  return has_crossed_bounds(model) || judge.proves() || judge.proves_approximately();
}

bool is_improving_ray(const Model& model, std::span<const double> column_ray) {
  if (!checking::is_usable(column_ray, model.columns())) return false;
  const RayJudge judge = weigh_column_ray(model, column_ray);
  return judge.proves() || judge.proves_approximately();
}

}  // namespace ipmbench
