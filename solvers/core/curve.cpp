#include "ipmbench/solvers/core/curve.hpp"

#include <cmath>

#include "ipmbench/instances/model.hpp"
#include "ipmbench/solvers/core/internal/squared_norm.hpp"
#include "ipmbench/solvers/core/repeatable.hpp"
#include "ipmbench/support/require.hpp"

namespace ipmbench {
namespace {

// A root is stepped over by this share, so that the point is inside in spite of rounding.
constexpr double kPastRoot = 1 + 1e-9;

// The pairs of a curve at one alpha, as polynomials in sigma, with products in units of mu.
class Pairs {
 public:
  Pairs(const Curve& curve, double alpha)
      : size(curve.point.pairs),
        centre(std::array{curve.centre(alpha, 0) / curve.mu, 1 - curve.centre(alpha, 0) / curve.mu}),
        alpha_(alpha),
        last_alpha_(curve.term[2] != nullptr ? alpha : 0),
        over_mu_(1 / curve.mu) {
    const std::array<const Point*, 4> points = {&curve.point, curve.term[0], curve.term[1],
                                                curve.term[curve.term[2] != nullptr ? 2 : 1]};
    for (int k = 0; k < 4; ++k) {
      points[k]->require_shape_of(curve.point);
      x_[k] = points[k]->x();
      z_[k] = points[k]->z();
    }
  }

  std::size_t size;
  Polynomial centre;

  template <class T>
  T x(Position<T> at, double sigma) const {
    return at(x_[0]) + alpha_ * at(x_[1]) + sigma * (alpha_ * at(x_[2]) + sigma * last_alpha_ * at(x_[3]));
  }
  template <class T>
  T product(Position<T> at, double sigma) const {
    const T z =
        at(z_[0]) + alpha_ * at(z_[1]) + sigma * (alpha_ * at(z_[2]) + sigma * last_alpha_ * at(z_[3]));
    return x(at, sigma) * z * over_mu_;
  }
  /// The coefficients of product - share * centre.
  template <class T>
  std::array<T, 5> excess(Position<T> at, double share) const {
    const auto x = terms(x_, at, over_mu_);
    const auto z = terms(z_, at, 1);
    return {x[0] * z[0] - share * centre.coefficient[0],
            x[0] * z[1] + x[1] * z[0] - share * centre.coefficient[1],
            x[0] * z[2] + x[1] * z[1] + x[2] * z[0], x[1] * z[2] + x[2] * z[1], x[2] * z[2]};
  }

  /// Negative where a product is outside [low, high] times the centre, or is positive from two negatives.
  template <class T>
  T margin(Position<T> at, double sigma, double low, double high) const {
    const T v = product(at, sigma);
    const T signed_v = x(at, sigma) > 0 ? v : lesser(v, -v);
    return lesser(signed_v - low, high - v);
  }
  bool all_positive(double sigma) const {
    return min_over(size, kInfinity, [=, *this](auto at) { return x(at, sigma); }) > 0;
  }

 private:
  template <class T>
  std::array<T, 3> terms(const std::array<ConstSpan, 4>& v, Position<T> at, double unit) const {
    return {unit * (at(v[0]) + alpha_ * at(v[1])), unit * alpha_ * at(v[2]), unit * last_alpha_ * at(v[3])};
  }

  double alpha_, last_alpha_, over_mu_;
  std::array<ConstSpan, 4> x_, z_;
};

// ||products - centre||^2 - (radius centre)^2, of degree eight.
Polynomial n2_excess(const Pairs& pairs, double radius) {
  return squared_norm<5>(pairs.size, [pairs](auto at) { return pairs.excess(at, 1); })
      .minus_square_of(pairs.centre, radius);
}

std::optional<double> smallest_in_n2(const Pairs& pairs, double radius) {
  const Polynomial excess = n2_excess(pairs, radius);
  const bool starts_inside = excess(kLeastSigma) <= 0;
  if (starts_inside && pairs.all_positive(kLeastSigma)) return kLeastSigma;
  const Roots crossings = excess.sign_changes(kLeastSigma, 1);
  for (int k = starts_inside ? 1 : 0; k < crossings.count; k += 2) {
    if (pairs.all_positive(crossings.values[k])) return crossings.values[k] * kPastRoot;
  }
  return std::nullopt;
}

// Products between `low` and `high` times the centre; `high` may be infinite.
struct Box {
  double low, high;

  template <class T>
  T margin(const Pairs& pairs, Position<T> at, double sigma, double centre) const {
    return pairs.margin(at, sigma, low * centre, high * centre);
  }
  std::size_t worst_pair(const Pairs& pairs, double sigma) const {
    return index_of_min(pairs.size, [=, *this, centre = pairs.centre(sigma)](auto at) {
      return margin(pairs, at, sigma, centre);
    });
  }
  bool holds(const Pairs& pairs, std::size_t pair, double sigma) const {
    return margin(pairs, Position<double>{pair}, sigma, pairs.centre(sigma)) >= 0;
  }

  // The first sigma after `from` at which one pair is inside.
  std::optional<double> entry(const Pairs& pairs, std::size_t pair, double from) const {
    std::optional<double> first;
    for (const double side : {low, high}) {
      if (std::isinf(side)) continue;
      const Roots roots = Polynomial(pairs.excess(Position<double>{pair}, side))
                              .sign_changes(from / kPastRoot, first.value_or(1));
      for (int k = roots.count - 1; k >= 0; --k) {
        // Rounding blurs a root more where the polynomial is flat.
        for (const double past : {1 + 1e-6, kPastRoot}) {
          if (roots.values[k] * past > from && holds(pairs, pair, roots.values[k] * past))
            first = roots.values[k] * past;
        }
      }
    }
    return first;
  }
};

// Nothing is inside before the worst pair is, so jump to where it enters, and look again.
std::optional<double> smallest_in_box(const Pairs& pairs, Box box) {
  std::optional<double> sigma = kLeastSigma;
  while (sigma && *sigma <= 1) {
    const std::size_t worst = box.worst_pair(pairs, *sigma);
    if (box.holds(pairs, worst, *sigma)) return sigma;
    sigma = box.entry(pairs, worst, *sigma);
  }
  return std::nullopt;
}

bool in_jansen(const Pairs& pairs, double radius, double sigma) {
  const double centre = pairs.centre(sigma);
  return radius * radius >= sum_over(pairs.size, [=](auto at) {
           const auto v = pairs.product(at, sigma) / centre;
           return lesser(v, pairs.x(at, sigma)) > 0 ? (v - 1) * (v - 1) / v : at.all(kInfinity);
         });
}

// The measure is no polynomial. Scan up from where each single term allows, then bisect.
std::optional<double> smallest_in_jansen(const Pairs& pairs, double radius) {
  constexpr int kScanPoints = 32;
  constexpr int kBisections = 20;
  const double high = repeatable::pow(radius / 2 + std::sqrt(radius * radius / 4 + 1), 2);
  const std::optional<double> from = smallest_in_box(pairs, {1 / high, high});
  if (!from) return std::nullopt;
  double outside = *from;
  for (int k = 1; k <= kScanPoints; ++k) {
    double inside = repeatable::pow(*from, 1 - 1.0 * k / kScanPoints);
    if (!in_jansen(pairs, radius, inside)) {
      outside = inside;
      continue;
    }
    for (int b = 0; b < kBisections; ++b) {
      const double middle = (outside + inside) / 2;
      (in_jansen(pairs, radius, middle) ? inside : outside) = middle;
    }
    return inside;
  }
  return std::nullopt;
}

Box box_of(const Neighbourhood& neighbourhood) {
  return {1 - neighbourhood.radius,
          neighbourhood.kind == Neighbourhood::Kind::inf ? 1 + neighbourhood.radius : kInfinity};
}

}  // namespace

void Curve::evaluate(Point& direction, double sigma) const {
  for (const Point* const each : term) {
    if (each != nullptr) each->require_shape_of(direction);
  }
  const double last = term[2] != nullptr ? sigma * sigma : 0;
  for (const auto part : {&Point::primal, &Point::dual}) {
    const Span out = direction.*part;
    const std::array<ConstSpan, 3> in = {term[0]->*part, term[1]->*part,
                                         term[term[2] != nullptr ? 2 : 1]->*part};
    for_each_index(out.size(),
                   [=](auto at) { at.set(out, at(in[0]) + sigma * at(in[1]) + last * at(in[2])); });
  }
}

Neighbourhood::Kind Neighbourhood::kind_named(const std::string& name) {
  require(name == "n2" || name == "wide" || name == "inf" || name == "jansen",
          "no neighbourhood has that name");
  return name == "n2" ? Kind::n2 : name == "wide" ? Kind::wide : name == "inf" ? Kind::inf : Kind::jansen;
}

bool Neighbourhood::contains(const Curve& curve, double alpha, double sigma) const {
  const Pairs pairs(curve, alpha);
  if (kind == Kind::n2) return n2_excess(pairs, radius)(sigma) <= 0 && pairs.all_positive(sigma);
  if (kind == Kind::jansen) return in_jansen(pairs, radius, sigma);
  const Box box = box_of(*this);
  return box.holds(pairs, box.worst_pair(pairs, sigma), sigma);
}

StepRegion Neighbourhood::map(const Curve& curve, int iteration, double alpha, double sigma) const {
  constexpr int kCells = 50;  // Enough for a figure.
  StepRegion region{iteration, alpha, sigma, {kCells, std::string(kCells, '0')}};
  for (int i = 0; i < kCells; ++i) {
    for (int j = 0; j < kCells; ++j) {
      if (contains(curve, (i + 1.0) / kCells, (j + 1.0) / kCells)) region.cells[i][j] = '1';
    }
  }
  return region;
}

std::optional<double> Neighbourhood::smallest_sigma(const Curve& curve, double alpha) const {
  if (curve.point.pairs == 0) return kLeastSigma;
  const Pairs pairs(curve, alpha);
  if (kind == Kind::n2) return smallest_in_n2(pairs, radius);
  if (kind == Kind::jansen) return smallest_in_jansen(pairs, radius);
  return smallest_in_box(pairs, box_of(*this));
}

}  // namespace ipmbench
