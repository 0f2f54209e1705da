#include "ipmbench/solvers/extended/wide_embedding.hpp"

#include <algorithm>

#include "ipmbench/solvers/core/repeatable.hpp"

namespace ipmbench::extended {
namespace {

class GeometricMean {
 public:
  void add(double value) {
    if (value == 0) return;
    logarithms_ += repeatable::log(std::abs(value));
    ++count_;
  }
  double value() const { return repeatable::exp(logarithms_ / std::max(count_, 1)); }

 private:
  double logarithms_ = 0;
  int count_ = 0;
};

double size_of_product(const SparseMatrix& matrix, int column, const WideVector& x) {
  double size = 0;
  for (int p = matrix.start[column]; p < matrix.start[column + 1]; ++p)
    size += std::abs(matrix.value[p] * x[matrix.index[p]].high);
  return size;
}

double largest_magnitude(const WideVector& vector) {
  double largest = 0;
  for (const Wide entry : vector) largest = std::max(largest, magnitude(entry));
  return largest;
}

}  // namespace

void WidePoint::add(const WidePoint& other, Wide weight) {
  for (const auto part : {&WidePoint::v, &WidePoint::y, &WidePoint::s, &WidePoint::z}) {
    for (std::size_t k = 0; k < (this->*part).size(); ++k) (this->*part)[k] += weight * (other.*part)[k];
  }
}

// The start is centred: each variable as near zero as its bounds allow, and each slack at least typical.
WideEmbedding::WideEmbedding(const BoxedForm& form, WideSystem& system)
    : form_(form), system_(system), point_{WideVector(form.variables()), WideVector(form.rows()), {}, {}} {
  for (const BoxedForm::Side& side : form.sides) {
    if (side.sign * side.bound.high > 0) point_.v[side.variable] = side.bound;
  }
  GeometricMean primal;
  GeometricMean dual;
  for (int i = 0; i < form.rows(); ++i) primal.add(form.b[i].high);
  for (const BoxedForm::Side& side : form.sides) primal.add(side.bound.high);
  for (const Wide cost : form.c) dual.add(cost.high);
  primal_size_ = primal.value();
  dual_size_ = dual.value();

  for (const BoxedForm::Side& side : form.sides)
    point_.s.push_back(side.sign * (point_.v[side.variable] - side.bound) + primal_size_);
  point_.s.push_back(1);
  for (const Wide slack : point_.s) point_.z.push_back(primal_size_ * dual_size_ / slack);
  ahead_ = point_;
  measure();
}

void WideEmbedding::measure() {
  // A sum whose terms all vanish is measured against this share of a typical datum, or of one.
  constexpr double kFloor = 1e-2;
  const auto& [v, y, s, z] = point_;
  const WideVector net = form_.netted(v);
  const double scale = tau().high;
  const double primal_floor = kFloor * scale * std::min(primal_size_, 1.0);
  const double dual_floor = kFloor * scale * std::min(dual_size_, 1.0);
  double hidden = 0;
  double primal_error = 0;
  double dual_error = 0;
  const auto weigh = [&](double& worst, Wide residual, double size, Wide multiplier) {
    worst = std::max(worst, magnitude(residual) / size);
    hidden += magnitude(residual * multiplier);
  };
  summary_.primal_residual = summary_.dual_residual = 0;

  Wide dual_objective;
  row_residual_.assign(y.size(), 0);
  for (int i = 0; i < form_.rows(); ++i) {
    if (system_.is_dependent(i)) continue;
    const Wide activity = column_product(form_.by_rows, i, v);
    row_residual_[i] = form_.b[i] * tau() - activity;
    weigh(summary_.primal_residual, row_residual_[i], size_of_product(form_.by_rows, i, net) + primal_floor,
          y[i]);
    primal_error = std::max(primal_error, magnitude(activity));
    dual_objective += form_.b[i] * y[i];
  }
  side_residual_.resize(form_.sides.size());
  dual_residual_.assign(v.size(), 0);
  for (std::size_t k = 0; k < form_.sides.size(); ++k) {
    const auto& [j, sign, bound] = form_.sides[k];
    side_residual_[k] = s[k] - sign * (v[j] - bound * tau());
    weigh(summary_.primal_residual, side_residual_[k],
          magnitude(v[j]) + magnitude(bound) * scale + primal_floor, z[k]);
    primal_error = std::max(primal_error, -sign * v[j].high);
    dual_residual_[j] -= sign * z[k];
    dual_objective += sign * bound * z[k];
  }
  Wide objective;
  for (int j = 0; j < form_.variables(); ++j) {
    dual_residual_[j] -= column_product(form_.by_columns, j, y);
    dual_error = std::max(dual_error, magnitude(dual_residual_[j]));
    dual_residual_[j] += form_.c[j] * tau();
    weigh(summary_.dual_residual, dual_residual_[j],
          size_of_product(form_.by_columns, j, y) + magnitude(form_.c[j]) * scale + dual_floor, v[j]);
    objective += form_.c[j] * v[j];
  }

  const IterationSummary products = after(point_, 0);
  summary_.mu = products.mu;
  summary_.centrality = products.centrality;
  summary_.primal_objective = (objective / tau()).high + form_.constant;
  summary_.dual_objective = (dual_objective / tau()).high + form_.constant;
  summary_.gap = (hidden + summary_.mu * static_cast<double>(s.size())) / (scale * scale) /
                 (1 + std::abs(summary_.primal_objective));
  row_ray_error_ = dual_objective.high > 0 ? dual_error / largest_magnitude(y) : kInfinity;
  column_ray_error_ = objective.high < 0 ? primal_error / largest_magnitude(net) : kInfinity;
}

WideVector WideEmbedding::theta() const {
  WideVector weights(form_.variables());
  for (std::size_t k = 0; k < form_.sides.size(); ++k)
    weights[form_.sides[k].variable] += point_.z[k] / point_.s[k];
  for (Wide& weight : weights) weight = 1 / weight;
  return weights;
}

// With tau held still: removes `share` of the first three residuals, and z ds + s dz = change.
WidePoint WideEmbedding::newton(const WideVector& change, double share) const {
  const auto& [v, y, s, z] = point_;
  WideVector g(v.size());
  WideVector r(y.size());
  for (std::size_t k = 0; k < form_.sides.size(); ++k)
    g[form_.sides[k].variable] -= form_.sides[k].sign * (change[k] + share * z[k] * side_residual_[k]) / s[k];
  for (std::size_t j = 0; j < g.size(); ++j) g[j] = theta_[j] * (g[j] + share * dual_residual_[j]);
  for (std::size_t i = 0; i < r.size(); ++i) r[i] = share * row_residual_[i];

  WidePoint result{{}, {}, WideVector(s.size()), WideVector(s.size())};
  system_.solve(g, r, result.v, result.y);
  for (std::size_t k = 0; k < form_.sides.size(); ++k)
    result.s[k] = form_.sides[k].sign * result.v[form_.sides[k].variable] - share * side_residual_[k];
  for (std::size_t k = 0; k < s.size(); ++k) result.z[k] = (change[k] - z[k] * result.s[k]) / s[k];
  return result;
}

// The last equation, by way of the others' residuals, which is free of the cancellation in b'dy - c'dv.
Wide WideEmbedding::gap_row(const WidePoint& point) const {
  Wide sum;
  for (int i = 0; i < form_.rows(); ++i) sum += row_residual_[i] * point.y[i];
  for (std::size_t k = 0; k < form_.sides.size(); ++k) sum += side_residual_[k] * point.z[k];
  for (int j = 0; j < form_.variables(); ++j) sum -= dual_residual_[j] * point.v[j];
  return sum;
}

// As in Embedding: `tau_column` is the direction that doubles tau and changes nothing else to first order.
WidePoint WideEmbedding::direction(const WideVector& change, const WidePoint& tau_column, Wide pivot) const {
  Wide total;
  for (const Wide entry : change) total += entry;
  WidePoint result = newton(change, -total.high / (summary_.mu * static_cast<double>(change.size())));
  result.add(tau_column, -gap_row(result) / pivot);
  return result;
}

double WideEmbedding::longest_step(const WidePoint& direction) const {
  double fall = 1e-30;
  for (std::size_t k = 0; k < point_.s.size(); ++k) {
    fall = std::max({fall, -direction.s[k].high / point_.s[k].high, -direction.z[k].high / point_.z[k].high});
  }
  return 1 / fall;
}

// Only mu and the centrality.
IterationSummary WideEmbedding::after(const WidePoint& direction, double step) const {
  double total = 0;
  double least = kInfinity;
  for (std::size_t k = 0; k < point_.s.size(); ++k) {
    const double product =
        ((point_.s[k] + step * direction.s[k]) * (point_.z[k] + step * direction.z[k])).high;
    total += product;
    least = std::min(least, product);
  }
  IterationSummary products;
  products.mu = total / static_cast<double>(point_.s.size());
  products.centrality = least / products.mu;
  return products;
}

bool WideEmbedding::step() {
  constexpr double kFraction = 0.995, kLeastCentrality = 1e-3, kBackOff = 0.9, kLeastStep = 1e-6;
  const auto& [v, y, s, z] = point_;
  system_.factorize(theta_ = theta());
  WideVector change(s.size());
  for (std::size_t k = 0; k < s.size(); ++k) change[k] = -2 * s[k] * z[k];
  WidePoint tau_column = newton(change, 1);
  const Wide pivot = summary_.mu * static_cast<double>(s.size()) + gap_row(tau_column);
  tau_column.add(point_, 1);

  for (Wide& entry : change) entry = entry / 2;
  const WidePoint affine = direction(change, tau_column, pivot);
  ahead_ = point_;
  ahead_.add(affine, 1);
  tends_to_ray_ = magnitude(ahead_.s.back()) < tau().high / 10 && ahead_.z.back().high > z.back().high / 2;
  const double reach = std::min(longest_step(affine), 1.0);
  const double sigma = repeatable::pow(1 - reach, 3);
  // After a short affine step the second-order term would swamp the rest.
  const double weight = reach < 0.1 ? reach : 1;
  for (std::size_t k = 0; k < s.size(); ++k)
    change[k] += sigma * summary_.mu - weight * affine.s[k] * affine.z[k];
  const WidePoint combined = direction(change, tau_column, pivot);

  double step = std::min(kFraction * longest_step(combined), 1.0);
  const double centrality = std::min(kLeastCentrality, summary_.centrality / 2);
  while (step > kLeastStep && !(after(combined, step).centrality >= centrality)) step *= kBackOff;
  if (!(step > kLeastStep)) return false;
  point_.add(combined, step);
  summary_.sigma = sigma;
  summary_.primal_step = summary_.dual_step = step;
  measure();
  return true;
}

}  // namespace ipmbench::extended
