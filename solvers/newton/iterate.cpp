#include "ipmbench/solvers/newton/iterate.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/linalg/parallel_loops.hpp"
#include "ipmbench/solvers/linalg/sparse_products.hpp"

namespace ipmbench {

Iterate::Iterate(const StandardForm& standard_form, bool on_embedding, int thread_count)
    : form(standard_form),
      embedded(on_embedding),
      c_norm(norm(form.c)),
      threads(thread_count),
      point(form.free_count, first_slack() + form.bounded_count() + (embedded ? 1 : 0), form.rows()),
      products(point.pairs),
      row_residual(form.rows()),
      upper_residual(form.bounded_count()),
      dual_residual(form.columns()) {}

void Iterate::update() {
  const ConstSpan x = point.x();
  const ConstSpan z = point.z();
  const double scale = tau = embedded ? x.back() : 1;
  mu = sum_over(x.size(),
                [x, z, xz = Span(products)](auto at) {
                  const auto product = at(x) * at(z);
                  at.set(xz, product);
                  return product;
                }) /
       std::max(point.pairs, 1);

  for_each_column_product(form.by_rows, threads, point.primal.data(),
                          [&](int i, double product) { row_residual[i] = form.b[i] * scale - product; });
  for_each_column_product(form.by_columns, threads, point.y().data(),
                          [&](int j, double product) { dual_residual[j] = form.c[j] * scale - product; });
  const Span of_pairs = Span(dual_residual).subspan(form.free_count);
  for_each_index(of_pairs.size(), threads, [=](auto at) { at.set(of_pairs, at(of_pairs) - at(z)); });
  for_each_index(form.u.size(), threads,
                 [=, u = ConstSpan(form.u), v = bounded(x), s = slacks(x), w = slacks(z),
                  rd = bounded(of_pairs), ru = Span(upper_residual)](auto at) {
                   at.set(rd, at(rd) + at(w));
                   at.set(ru, at(u) * scale - at(v) - at(s));
                 });

  const double reached =
      sum_over(form.u.size(), [=, u = ConstSpan(form.u), v = bounded(x), unit = 1 / tau](auto at) {
        const auto value = lesser(at(v) * unit, at(u));
        return value * value;
      });
  b_norm = std::sqrt(dot(form.b, form.b) + reached);
  row_residual_norm = norm(row_residual);
  dual_residual_norm = norm(dual_residual);
  primal_objective = dot(form.c, point.primal);
  dual_objective = dot(form.b, point.y()) - dot(form.u, slacks(z));
}

}  // namespace ipmbench
