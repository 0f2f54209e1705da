// Villas-Boas and Perin's algorithm (section 5): write the next iterate as a polynomial in
// sigma = mu_next / mu, and only then choose sigma and alpha. Their three methods (section 8) and their
// open ideas (section 9) differ in the polynomial and in that choice.
#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

#include "ipmbench/solvers/core/arrays.hpp"
#include "ipmbench/solvers/core/curve.hpp"
#include "ipmbench/solvers/core/repeatable.hpp"
#include "ipmbench/solvers/methods/builtin.hpp"

namespace ipmbench::methods {
namespace {

enum class Corrector {
  none,       ///< A first-degree step, (6).
  quadratic,  ///< (9): the corrector for the predictor at the same mu.
  affine      ///< Section 9: the corrector for the predictor at mu = 0.
};

struct Variant {
  Corrector corrector;
  Start start;
  Formulation formulation = Formulation::embedding;
  bool centred_on_target = false;
  std::optional<int> halvings = {};  ///< Of the grid for alpha; without a search, alpha is one.
};

/// A candidate of step 3; the least merit wins.
struct Choice {
  double alpha = 0, sigma = 0, merit = kInfinity;
};

// The best `candidate(t, merit to beat)` for t in (0, 1]: a grid from one down, then ever closer around the
// best.
template <class Candidate>
Choice best_on_grid(int halvings, Candidate candidate) {
  constexpr int kGrid = 8;  // Coarse, since each point is a pass over the pairs.
  Choice best;
  double best_t = 0;
  const auto consider = [&](double t) {
    const Choice choice = t <= 1 ? candidate(t, best.merit) : Choice{};
    if (choice.merit < best.merit) std::tie(best, best_t) = std::pair(choice, t);
  };
  for (int k = kGrid; k > 0; --k) consider(1.0 * k / kGrid);
  for (int k = 1; k <= halvings && best_t > 0; ++k) {
    const double spacing = std::ldexp(1.0 / kGrid, -k);
    for (const double t : {best_t + spacing, best_t - spacing}) consider(t);
  }
  return best;
}

class Postponing : public Method {
 public:
  explicit Postponing(const Variant& variant) : variant_(variant) {}

  MethodSetup setup() const override {
    return MethodSetup{variant_.formulation, variant_.start, kPathFollowingLimit}.movable();
  }

  void begin(Workspace& work) override {
    g0_ = g1_ = psi0_ = psi1_ = psi2_ = direction_ = work.new_direction();
    r0_ = r1_ = r2_ = work.new_change();
    mu_ = work.mu();
  }

  StepReport step(Workspace& work) override {
    const Curve curve = parameterize(work);
    if (const std::optional<StepReport> report = advance(work, curve)) return *report;
    if (variant_.corrector != Corrector::none) {
      // On the edge of the neighbourhood the corrector can point out of it at every sigma.
      work.count_safeguard("first_degree_steps");
      if (const std::optional<StepReport> report = advance(work, curve_of(work, {&g0_, &g1_})))
        return *report;
    }
    return {.steps = {}, .gave_up = "no step stays in the neighbourhood"};
  }

 protected:
  /// Step 3.
  virtual Choice choose(Workspace& work, const Curve& curve) = 0;

  const Variant variant_;
  Direction direction_;

 private:
  // Step 2. The last number of a request is its share of the residuals: aiming at sigma mu removes 1 - sigma.
  Curve parameterize(Workspace& work) {
    if (work.iterate().embedded) mu_ = work.mu();
    work.factorize();

    // (5), with the signs of (4)
    r0_ = -view(work.products());
    r1_ = mu_;
    work.solve({{g0_, r0_, 1}, {g1_, r1_, -1}});
    if (variant_.corrector == Corrector::none) return curve_of(work, {&g0_, &g1_});

    // (9)
    r0_ -= g0_.x() * g0_.z();
    if (variant_.corrector == Corrector::affine) {
      work.solve(psi0_, r0_, 1);
      return curve_of(work, {&psi0_, &g1_});
    }
    r1_ = mu_ - g0_.x() * g1_.z() - g1_.x() * g0_.z();
    r2_ = -g1_.x() * g1_.z();
    work.solve({{psi0_, r0_, 1}, {psi1_, r1_, -1}, {psi2_, r2_, 0}});
    return curve_of(work, {&psi0_, &psi1_, &psi2_});
  }

  // (10)
  Curve curve_of(const Workspace& work, std::array<const Point*, 3> terms) const {
    return {work.point(), terms, mu_, 0, variant_.centred_on_target};
  }

  // Steps 3 and 4.
  std::optional<StepReport> advance(Workspace& work, const Curve& curve) {
    const Choice choice = choose(work, curve);
    if (choice.merit == kInfinity) return std::nullopt;
    if (choice.sigma == kLeastSigma) work.count_safeguard("sigma_at_floor");
    curve.evaluate(direction_, choice.sigma);
    mu_ = curve.mean(choice.alpha, choice.sigma);
    return take_step(work, direction_, choice.sigma, {choice.alpha, choice.alpha});
  }

  double mu_ = 0;  ///< The parameter of the path, which off the embedding is not quite the mean product.
  Direction g0_, g1_, psi0_, psi1_, psi2_;
  PairArray r0_, r1_, r2_;
};

/// Sections 6 and 8: the least gap that stays in a neighbourhood.
class WithinNeighbourhood final : public Postponing {
 public:
  WithinNeighbourhood(const Variant& variant, Neighbourhood set) : Postponing(variant), set_(set) {}

 private:
  Choice choose(Workspace& work, const Curve& curve) override {
    // By Theorem 2 the gap falls by the share alpha (1 - sigma).
    const auto at_length = [&](double alpha, double to_beat) {
      const std::optional<double> sigma = -alpha < to_beat ? set_.smallest_sigma(curve, alpha) : std::nullopt;
      return sigma ? Choice{alpha, *sigma, -alpha * (1 - *sigma)} : Choice{};
    };
    Choice best = variant_.halvings ? best_on_grid(*variant_.halvings, at_length) : at_length(1, kInfinity);
    if (best.merit < kInfinity && best.alpha < 1) work.count_event("partial_steps");

    constexpr double kDamping = 0.7;      // Gentle, since the first length that works is taken.
    constexpr double kLeastAlpha = 1e-4;  // Shorter steps could not finish within the iteration limit.
    for (double alpha = kDamping; best.merit == kInfinity && alpha > kLeastAlpha; alpha *= kDamping) {
      best = at_length(alpha, kInfinity);
      if (best.merit < kInfinity) work.count_safeguard("damped_steps");
    }
    if (StepRegion* region = work.wanted_step_region())
      *region = set_.map(curve, region->iteration, best.alpha, best.sigma);
    return best;
  }

  Neighbourhood set_;
};

/// Section 9: no neighbourhood, but the least Tanabe-Todd-Ye potential
///
///     nu log(x'z + n mu) + n log(x'z) - sum log(x z),
///
/// where the residuals are proportional to the path's parameter mu, so that they must fall too.
class ByPotential final : public Postponing {
 public:
  ByPotential(const Variant& variant, double power) : Postponing(variant), power_(power) {}

  MethodSetup setup() const override {
    MethodSetup setup = Postponing::setup();
    setup.from_any_point = true;  // It keeps to no neighbourhood.
    return setup;
  }

  void begin(Workspace& work) override {
    Postponing::begin(work);
    products_ = work.new_change();
  }

 private:
  Choice choose(Workspace& work, const Curve& curve) override {
    if (work.pairs() == 0) return {1, kLeastSigma, 0};
    const IterateViews now(work);
    const double n = work.pairs();
    const double nu = repeatable::pow(n, power_);
    const Choice best = best_on_grid(*variant_.halvings, [&](double root, double /*to_beat*/) {
      // The square makes the grid finer where sigma is small.
      const double sigma = std::max(root * root, kLeastSigma);
      curve.evaluate(direction_, sigma);
      const StepLengths longest = steps_to_boundary(work, direction_);
      const double boundary = std::min(longest.primal, longest.dual);
      return best_on_grid(*variant_.halvings, [&](double share, double /*to_beat*/) {
        const double alpha = share * std::min(boundary, 1.0);
        if (alpha >= boundary) return Choice{};
        products_ = (now.x + alpha * direction_.x()) * (now.z + alpha * direction_.z());
        const double gap = sum(products_), logs = repeatable::sum_of_logs(products_);
        return Choice{
            alpha, sigma,
            nu * repeatable::log(gap + n * curve.mean(alpha, sigma)) + n * repeatable::log(gap) - logs};
      });
    });
    if (best.merit < kInfinity && best.alpha < 1) work.count_event("partial_steps");
    return best;
  }

  double power_;
  PairArray products_;
};

Parameter degree_parameter() {
  return integer_parameter("degree", 2, 1, 2, "1 for Newton steps, 2 for predictor-corrector steps");
}

Parameter halvings_parameter() {
  return integer_parameter("halvings", 4, 0, 40, "how often the search refines its grid of eighths");
}

// A neighbourhood and its size come first: `beta` for the wide one, `radius` for N2.
std::vector<Parameter> with_neighbourhood(bool wide, std::vector<Parameter> others) {
  others.insert(
      others.begin(),
      wide ? real_parameter("beta", 0.2, 1e-4, 0.99, "the least product over mu; the radius is 1 - beta")
           : real_parameter("radius", 0.25, 0.01, 0.99, "the bound on the neighbourhood's measure"));
  others.push_back(choice_parameter("neighbourhood",
                                    {wide ? "wide" : "n2", wide ? "n2" : "wide", "inf", "jansen"},
                                    "2-norm, one-sided or two-sided infinity norm, or Jansen's measure"));
  return others;
}

Corrector corrector_of(const Parameters& given) {
  return given.integer("degree") == 1 ? Corrector::none : Corrector::quadratic;
}

MethodInfo within_neighbourhood(std::string name, std::string summary, bool wide,
                                std::vector<Parameter> others, Variant (*variant_of)(const Parameters&)) {
  return {std::move(name), std::move(summary), with_neighbourhood(wide, std::move(others)),
          [=](const Parameters& given) {
            const Neighbourhood set{Neighbourhood::kind_named(given.choice("neighbourhood")),
                                    wide ? 1 - given.real("beta") : given.real("radius")};
            return std::make_unique<WithinNeighbourhood>(variant_of(given), set);
          }};
}

Variant full_steps(const Parameters& given) {
  return {corrector_of(given), Start::shifted};
}

Variant searched_steps(const Parameters& given, bool centred_on_target) {
  return {corrector_of(given), Start::shifted, Formulation::embedding, centred_on_target,
          given.integer("halvings")};
}

constexpr bool kWide = true, kN2 = false;

}  // namespace

MethodInfo pcx_sn() {
  const Parameter alpha = choice_parameter(
      "alpha", {"full", "search"}, "one, as in section 8, or searched together with mu, as in section 6");
  return within_neighbourhood(
      "pcx-sn",
      "Solves first, then takes the smallest mu that stays in a wide neighbourhood; alpha=search also "
      "chooses the step",
      kWide, {degree_parameter(), alpha, halvings_parameter()}, [](const Parameters& given) {
        return given.choice("alpha") == "search" ? searched_steps(given, true) : full_steps(given);
      });
}

MethodInfo pcx_n2a() {
  return within_neighbourhood(
      "pcx-n2a",
      "Solves first, then takes the smallest mu whose full step stays in a narrow neighbourhood of the path",
      kN2, {degree_parameter()}, full_steps);
}

MethodInfo pcx_n2b() {
  const Parameter centre =
      choice_parameter("centre", {"target", "mean"},
                       "of N2 when alpha < 1: the target mu, as printed, or the new mean product");
  return within_neighbourhood(
      "pcx-n2b", "As pcx-n2a, but chooses the step length together with mu, for the smallest gap", kN2,
      {degree_parameter(), centre, halvings_parameter()},
      [](const Parameters& given) { return searched_steps(given, given.choice("centre") == "target"); });
}

MethodInfo postponed_linear() {
  return within_neighbourhood(
      "postponed-linear", "Postponed mu and step length, with the predictor at mu = 0", kWide,
      {halvings_parameter()}, [](const Parameters& given) {
        return Variant{
            .corrector = Corrector::affine, .start = Start::centred, .halvings = given.integer("halvings")};
      });
}

MethodInfo postponed_infeasible() {
  return within_neighbourhood("postponed-infeasible",
                              "Postponed mu without the embedding: the residuals fall in step with mu", kWide,
                              {degree_parameter()}, [](const Parameters& given) {
                                return Variant{corrector_of(given), Start::centred, Formulation::direct};
                              });
}

MethodInfo postponed_potential() {
  return {"postponed-potential",
          "Postponed mu and step length without the embedding: the least potential",
          {real_parameter("power", 1, 0.5, 2, "the gap's extra weight in the potential is nu = n^power"),
           degree_parameter(), halvings_parameter()},
          [](const Parameters& given) {
            const Variant variant{corrector_of(given), Start::centred, Formulation::direct, false,
                                  given.integer("halvings")};
            return std::make_unique<ByPotential>(variant, given.real("power"));
          }};
}

}  // namespace ipmbench::methods
