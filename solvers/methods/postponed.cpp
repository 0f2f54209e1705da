// The study's three postponing methods (section 8) and its two open ideas (section 9).
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/postponing.hpp"

namespace ipmbench::methods {
namespace {

Parameter degree_parameter() {
  return integer_parameter("degree", 2, 1, 2, "1 for Newton steps, 2 for predictor-corrector steps");
}

Parameter neighbourhood_parameter(const std::string& first) {
  std::vector<std::string> names = {"n2", "wide", "inf", "jansen"};
  std::erase(names, first);
  names.insert(names.begin(), first);
  return choice_parameter("neighbourhood", names,
                          "2-norm, one-sided or two-sided infinity norm, or Jansen's measure");
}

Parameter radius_parameter() {
  return real_parameter("radius", 0.25, 0.01, 0.99, "the bound on the neighbourhood's measure");
}

Parameter beta_parameter() {
  return real_parameter("beta", 0.2, 1e-4, 0.99, "the least product over mu; the radius is 1 - beta");
}

Postponing::Corrector corrector_of(const Parameters& parameters) {
  return parameters.integer("degree") == 1 ? Postponing::Corrector::none : Postponing::Corrector::quadratic;
}

Neighbourhood neighbourhood_of_radius(const Parameters& parameters) {
  return {Neighbourhood::kind_named(parameters.choice("neighbourhood")), parameters.real("radius")};
}

Neighbourhood neighbourhood_of_beta(const Parameters& parameters) {
  return {Neighbourhood::kind_named(parameters.choice("neighbourhood")), 1 - parameters.real("beta")};
}

std::unique_ptr<Method> postponing(const Postponing::Options& options) {
  return std::make_unique<Postponing>(options);
}

}  // namespace

MethodInfo pcx_sn() {
  return {"pcx-sn",
          "Postponed mu: full step, the smallest mu with every product at least beta mu",
          {beta_parameter(), degree_parameter(), neighbourhood_parameter("wide")},
          [](const Parameters& given) {
            return postponing({.neighbourhood = neighbourhood_of_beta(given),
                               .corrector = corrector_of(given),
                               .start = Start::shifted});
          }};
}

MethodInfo pcx_n2a() {
  return {"pcx-n2a",
          "Postponed mu: full step, the smallest mu that stays in N2",
          {radius_parameter(), degree_parameter(), neighbourhood_parameter("n2")},
          [](const Parameters& given) {
            return postponing({.neighbourhood = neighbourhood_of_radius(given),
                               .corrector = corrector_of(given),
                               .start = Start::shifted});
          }};
}

MethodInfo pcx_n2b() {
  return {"pcx-n2b",
          "Postponed mu and step length: the smallest gap that stays in N2",
          {radius_parameter(), degree_parameter(), neighbourhood_parameter("n2"),
           choice_parameter("centre", {"target", "mean"},
                            "of N2 when alpha < 1: the target mu, as printed, or the new mean product")},
          [](const Parameters& given) {
            return postponing({.neighbourhood = neighbourhood_of_radius(given),
                               .corrector = corrector_of(given),
                               .search_alpha = true,
                               .start = Start::shifted,
                               .centred_on_target = given.choice("centre") == "target"});
          }};
}

MethodInfo postponed_linear() {
  return {"postponed-linear",
          "Postponed mu and step length, with the predictor at mu = 0",
          {beta_parameter(), neighbourhood_parameter("wide")},
          [](const Parameters& given) {
            return postponing({.neighbourhood = neighbourhood_of_beta(given),
                               .corrector = Postponing::Corrector::affine,
                               .search_alpha = true});
          }};
}

MethodInfo postponed_infeasible() {
  return {"postponed-infeasible",
          "Postponed mu without the embedding: the residuals fall in step with mu",
          {beta_parameter(), degree_parameter(), neighbourhood_parameter("wide")},
          [](const Parameters& given) {
            return postponing({.neighbourhood = neighbourhood_of_beta(given),
                               .corrector = corrector_of(given),
                               .formulation = Formulation::direct});
          }};
}

}  // namespace ipmbench::methods
