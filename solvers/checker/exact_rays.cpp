// Each sum along the ray, with its slack, should vanish exactly, but is only known to vanish within its
// noise. Elimination shows whether small relative changes of the entries and slacks can remove any such
// noise. Sums that depend on others exactly need no change, and only residues can tell those from sums that
// nearly do.
#include "ipmbench/solvers/checker/exact_rays.hpp"

#include "ipmbench/instances/seeded_draws.hpp"
#include "ipmbench/solvers/checker/elimination.hpp"
#include "ipmbench/solvers/checker/shadowed.hpp"
#include "ipmbench/solvers/checker/sums.hpp"

namespace ipmbench::checking {
namespace {

using ShadowedRow = Elimination<Shadowed>::Row;

// The columns are the noise, then the ray's entries, and then the slacks.
constexpr int kNoiseColumn = 0;
constexpr double kLeastPivotShare = 0.1;

// As shares of their total. Empty for a sum that has room to spare.
ShadowedRow terms_of(const Constraints& cone, const SparseMatrix& by_sum, int k, std::span<const double> ray,
                     SeededDraws& draws) {
  constexpr double kLeastSlack = 1e-14;
  const Sum negated = column_sum(by_sum, k, ray);
  const double share = -negated.value() / negated.size();
  const bool is_slack =
      std::abs(share) > kLeastSlack && std::isinf(share > 0 ? cone.upper_sides[k] : cone.lower_sides[k]);
  const bool is_free = std::isinf(cone.lower_sides[k]) && std::isinf(cone.upper_sides[k]);
  if (negated.size() == 0 || is_free || (is_slack && std::abs(share) > kLeastPivotShare)) return {};

  constexpr int kSteps = 1 << 30;
  const double multiple =
      1 + static_cast<double>(draws.between(0, kSteps)) / kSteps;  // So that no noise cancels.
  const double noise = std::max(kRounding, is_slack ? 0 : std::abs(share));
  ShadowedRow row = {{kNoiseColumn, {multiple * noise, Residue(multiple)}}};
  if (is_slack) row.push_back({1 + by_sum.rows + k, {-share, Residue(1.0)}});
  for (int p = by_sum.start[k]; p < by_sum.start[k + 1]; ++p) {
    const double size = by_sum.value[p] * ray[by_sum.index[p]] / negated.size();
    if (size == 0) continue;
    const WrittenNumber entry = as_written(by_sum.value[p]);
    if (entry.print_error > 0) return {};
    row.push_back({1 + by_sum.index[p], {size, Residue(entry)}});
  }
  return row;
}

bool is_noise(const ShadowedRow::value_type& entry) {
  return entry.column == kNoiseColumn;
}

double size_as_pivot(const ShadowedRow::value_type& entry) {
  return is_noise(entry) ? 0 : std::abs(entry.value.size);
}

// What the sum misses, and what its noise may hide.
double error_of(const ShadowedRow& row) {
  double sum = 0, noise = 0;
  for (const auto& entry : row) (is_noise(entry) ? noise : sum) += entry.value.size;
  return std::abs(sum) + std::abs(noise);
}

}  // namespace

bool may_hold_only_in_doubles(const Constraints& cone, std::span<const double> ray) {
  constexpr double kLargestChange = 0.01;
  const Lines lines(cone);
  const SparseMatrix& by_sum = lines.by_sum();
  Elimination<Shadowed> elimination(1 + by_sum.rows + by_sum.columns());
  SeededDraws draws(1);
  for (int k = 0; k < by_sum.columns(); ++k) elimination.add_row(terms_of(cone, by_sum, k, ray, draws));

  // Chains make no fill, so a search that costs more than a few iterations would is given up.
  const std::int64_t most_work = 1'000'000 + 100 * std::int64_t{by_sum.nonzeros()};
  while (!elimination.is_done() && elimination.work() < most_work) {
    ShadowedRow row = elimination.take_shortest_row();
    if (std::ranges::all_of(row, is_noise)) continue;
    const double largest = size_as_pivot(std::ranges::max(row, {}, size_as_pivot));
    if (!(error_of(row) < kLargestChange * largest)) return true;
    elimination.eliminate(row, std::ranges::min_element(row, {}, [&](const auto& entry) {
                            return std::pair(size_as_pivot(entry) < kLeastPivotShare * largest,
                                             elimination.column_length(entry.column));
                          }));
  }
  return false;
}

}  // namespace ipmbench::checking
