#include "ipmbench/solvers/linalg/factor/sparse_columns.hpp"

#include <algorithm>

#include "ipmbench/solvers/linalg/factor/outer_products.hpp"

namespace ipmbench {

SparseColumns::SparseColumns(const FactorLayout& layout, const SolveSchedule& schedule, int threads)
    : layout_(layout),
      threads_(threads),
      places_(locate_outer_products(layout, layout.sparse.start, layout.sparse.index, layout.size())) {
  if (schedule.halves && threads_for_pass(static_cast<double>(places_.size()), threads) > 1)
    share_out(schedule);
}

// A column's rows are its ancestors, so those in its own half come before those in the top.
void SparseColumns::share_out(const SolveSchedule& schedule) {
  constexpr int kTop = -1;
  std::vector<int> half_of(layout_.size(), kTop);
  for (int half = 0; half < 2; ++half) {
    for (const auto [begin, end] : schedule.halves.value()[half].columns)
      std::fill(half_of.begin() + begin, half_of.begin() + end, half);
  }
  const auto pairs = [](int length) { return static_cast<Offset>(length * (length + 1) / 2); };
  Offset first_pair = 0;
  for (int j = 0; j < layout_.sparse.size(); ++j) {
    const std::span<const int> rows = layout_.sparse[j];
    const auto length = static_cast<std::uint8_t>(rows.size());
    const auto own =
        static_cast<std::uint8_t>(std::ranges::count_if(rows, [&](int row) { return half_of[row] != kTop; }));
    const bool in_top = half_of[j] == kTop;
    if (!in_top) halves_[half_of[j]].push_back({j, first_pair, 0, own, true});
    first_pair += pairs(length);
    if (in_top || own < length) top_.push_back({j, first_pair - pairs(length - own), own, length, in_top});
  }
}

void SparseColumns::apply(const std::vector<Part>& parts, double* values, Pivots& pivots) const {
  const Pattern& sparse = layout_.sparse;
  for (const auto [j, first_pair, begin, end, takes_pivot] : parts) {
    const double inverse = takes_pivot ? pivots.take(j, values[j]) : pivots.inverse[j];
    double* const column = values + sparse.size() + sparse.start[j];
    const int length = sparse.start[j + 1] - sparse.start[j];
    const Offset* const places = places_.data() + first_pair;
    if (end < length) {
      add_leading_products(values, places, -inverse, column, length, end);
    } else {
      add_outer_product(values, places, -inverse, column + begin, length - begin);
    }
    for (int i = begin; i < end; ++i) column[i] *= inverse;
  }
}

void SparseColumns::factorize(double* values, Pivots& pivots) const {
  if (is_shared()) {
    for_each_task(threads_, 2, [&](int half, int /*thread*/) { apply(halves_[half], values, pivots); });
    return apply(top_, values, pivots);
  }
  const Pattern& sparse = layout_.sparse;
  const Offset* places = places_.data();
  for (int j = 0; j < sparse.size(); ++j) {
    const double inverse = pivots.take(j, values[j]);
    double* const column = values + sparse.size() + sparse.start[j];
    const int length = sparse.start[j + 1] - sparse.start[j];
    places = add_outer_product(values, places, -inverse, column, length);
    for (int i = 0; i < length; ++i) column[i] *= inverse;
  }
}

}  // namespace ipmbench
