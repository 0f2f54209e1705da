#pragma once

#include "ipmbench/solvers/methods/parts/curve.hpp"

namespace ipmbench::methods {

/// The algorithm of Villas-Boas and Perin's section 5: express the next iterate as a polynomial in
/// sigma = mu_next / mu, and only then choose sigma, as small as the neighbourhood allows.
class Postponing final : public Method {
 public:
  enum class Corrector {
    none,       ///< A first-degree step, (6).
    quadratic,  ///< (9): the corrector for the predictor at the same mu.
    affine      ///< Section 9: the corrector for the predictor at mu = 0.
  };
  struct Options {
    Neighbourhood neighbourhood;
    Corrector corrector = Corrector::quadratic;
    bool search_alpha = false;
    Formulation formulation = Formulation::embedding;
    Start start = Start::centred;
    bool centred_on_target = false;
  };

  explicit Postponing(const Options& options) : options_(options) {}

  MethodSetup setup() const override {
    return MethodSetup{options_.formulation, options_.start, 2000}.movable();
  }
  void begin(Workspace& work) override;
  StepReport step(Workspace& work) override;

  /// Factors and solves for the curve of the current point. It refers to this object's vectors.
  Curve trace_curve(Workspace& work);

 private:
  struct Choice {
    double alpha, sigma;
  };

  Curve first_degree_curve(const Workspace& work) const;
  std::optional<Choice> choose(Workspace& work, const Curve& curve) const;
  std::optional<Choice> best_of_both(const Curve& curve) const;
  void map_region(StepRegion& region, const Curve& curve, Choice choice) const;

  Options options_;
  double mu_ = 0;  ///< The parameter of the path, which off the embedding is not quite the mean product.
  std::array<Point, 2> gamma_;
  std::array<Point, 3> psi_;
  std::array<Vector, 3> change_;
  Point direction_;
};

}  // namespace ipmbench::methods
