// The path is the straight line in (log b, log c_u, log mu), from the start's data to the LP's.
#include "ipmbench/solvers/methods/parts/example_geodesic.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/core/repeatable.hpp"
#include "ipmbench/solvers/methods/parts/short_steps.hpp"
#include "ipmbench/solvers/methods/parts/todd_example.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench::methods {
namespace {

// Each row fixes one column at a positive value, and the other columns have positive costs.
bool is_example(const StandardForm& form) {
  for (int i = 0; i < form.rows(); ++i) {
    if (form.by_rows.column_length(i) != 1 || !(form.b[i] * form.by_rows.value[form.by_rows.start[i]] > 0))
      return false;
  }
  for (int j = 0; j < form.columns(); ++j) {
    const int length = form.by_columns.column_length(j);
    if (length > 1 || (length == 0 && !(form.c[j] > 0))) return false;
  }
  return form.free_count + form.bounded_count() == 0;
}

class ExampleGeodesic final : public Method {
 public:
  MethodSetup setup() const override {
    return with_short_steps(MethodSetup{Formulation::direct, Start::centred})
        .pinned("it moves the data and mu apart, and the embedding ties them");
  }

  void begin(Workspace& work) override {
    const StandardForm& form = work.iterate().form;
    if (!is_example(form))
      throw InputError(
          "schedule=geodesic is only for LPs of the form of Todd's Example 5.1, as in the suite todd");
    direction_ = work.new_direction();
    change_ = work.new_change();
    rows_ = Vector(form.rows());
    columns_ = Vector(form.columns());
    // The values that the rows fix stand for b.
    double optimum = form.constant;
    for (int i = 0; i < form.rows(); ++i) {
      const int j = form.by_rows.index[form.by_rows.start[i]];
      from_.b.push_back(work.point().x()[j]);
      to_.b.push_back(form.b[i] / form.by_rows.value[form.by_rows.start[i]]);
      optimum += form.c[j] * to_.b.back();
    }
    for (int j = 0; j < form.columns(); ++j) {
      if (form.by_columns.column_length(j) > 0) continue;
      from_.c.push_back(work.point().z()[j]);
      to_.c.push_back(form.c[j]);
    }
    // The line ends just short of the stopping rule.
    from_.mu = mu_ = work.mu();
    to_.mu = std::min(2 * work.tolerance * (1 + std::abs(optimum)) / work.pairs(), from_.mu / 2);
    stride_ = kShortLength / example_distance(from_, to_);
  }

  StepReport step(Workspace& work) override {
    const double mu_before = mu_;
    mu_ = t_ < 1 ? from_.mu * repeatable::pow(to_.mu / from_.mu, std::min(t_ + stride_, 1.0))
                 : mu_ * repeatable::exp(-kShortLength / std::sqrt(work.pairs()));
    t_ = std::min(t_ + stride_, 1.0);
    set_offsets(work.iterate().form);
    work.factorize();
    change_ = mu_ - view(work.products());
    work.solve(direction_, change_, 1, {rows_, columns_});
    return take_full_step(work, direction_, mu_ / mu_before);
  }

 private:
  // Of the path's data from the LP's.
  void set_offsets(const StandardForm& form) {
    const auto excess = [&](double from, double to) { return repeatable::pow(from / to, 1 - t_) - 1; };
    for (int i = 0; i < form.rows(); ++i) rows_[i] = form.b[i] * excess(from_.b[i], to_.b[i]);
    for (int j = 0, k = 0; j < form.columns(); ++j) {
      if (form.by_columns.column_length(j) == 0) columns_[j] = form.c[j] * excess(from_.c[k++], form.c[j]);
    }
  }

  ExampleParameters from_, to_;
  double t_ = 0, stride_ = 0, mu_ = 0;
  Direction direction_;
  PairArray change_;
  Vector rows_, columns_;
};

}  // namespace

std::unique_ptr<Method> example_geodesic() {
  return std::make_unique<ExampleGeodesic>();
}

}  // namespace ipmbench::methods
