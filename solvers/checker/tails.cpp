// Each value is an anchor, which is a bound or a round number, plus an offset. Offsets that are too small to
// trust are cut to zero. Where that breaks a sum, its other offsets are cut too. In an ordinary LP this
// removes noise and ends at once. In a chain it breaks the next sum, and so climbs to offsets that matter.
#include "ipmbench/solvers/checker/tails.hpp"

#include <utility>

namespace ipmbench::checking {
namespace {

constexpr double kShallowCut = 1e-8, kDeepCut = 1e-10, kResidualsInACut = 30;
// Beside a large anchor the cut must clear the anchor's rounding, but never a real fraction.
constexpr double kCutShareOfAnchor = 1e-11, kLargestCut = 1e-7;
constexpr double kNoiseShareOfValue = 1e-9;
// A sum is broken if it misses its side by this share of its offsets' terms. A link of a chain is broken by
// all of them, while the noise of an interior point is a small part of the sums that matter.
constexpr double kBrokenShare = 0.3;
constexpr double kSumNoise = 1e-14;
// The noise of an unfinished or a huge point can reach the first, but it ends at no demand of the data.
constexpr double kOffsetThatMatters = 5e-4, kOffsetBeyondNoise = 1e-2;

// Many values lie near a hundredth by chance, so that counts only if one of them lies very near.
void anchor_at_hundredths(std::span<const double> values, std::vector<double>& offsets) {
  constexpr double kNear = 2e-3, kVeryNear = 3e-6;
  const auto from_hundredth = [&](std::size_t k) {
    return std::abs(offsets[k]) > kOffsetBeyondNoise ? 0.01 * (100 * values[k] - std::rint(100 * values[k]))
                                                     : 1;
  };
  int very_near = 0;
  for (std::size_t k = 0; k < values.size(); ++k) {
    const double size = std::abs(from_hundredth(k));
    very_near += static_cast<int>(size > kShallowCut) * static_cast<int>(size < kVeryNear);
  }
  for (std::size_t k = 0; very_near > 0 && k < values.size(); ++k) {
    if (std::abs(from_hundredth(k)) < kNear) offsets[k] = from_hundredth(k);
  }
}

// A sum of one entry is a bound too.
std::vector<double> offsets_of(const Constraints& constraints, std::span<const double> values) {
  std::vector<double> offsets(values.size());
  const auto try_anchor = [&](std::size_t unknown, double anchor) {
    const double offset = values[unknown] - anchor;
    offsets[unknown] = std::abs(offset) < std::abs(offsets[unknown]) ? offset : offsets[unknown];
  };
  const std::span<const double> lower = constraints.lower, upper = constraints.upper;
  for (std::size_t k = 0; k < values.size(); ++k) {
    const auto nearer = [](double a, double b) { return std::abs(a) < std::abs(b) ? a : b; };
    const double value = values[k];
    offsets[k] = nearer(nearer(value - lower[k], value - upper[k]), value - std::rint(value));
  }
  anchor_at_hundredths(values, offsets);
  const SparseMatrix& matrix = constraints.matrix;
  const auto try_sides = [&](int sum, int unknown, double entry) {
    try_anchor(unknown, constraints.lower_sides[sum] / entry);
    try_anchor(unknown, constraints.upper_sides[sum] / entry);
  };
  if (constraints.is_dual) {
    for (int j = 0; j < matrix.columns(); ++j) {
      if (matrix.column_length(j) == 1)
        try_sides(j, matrix.index[matrix.start[j]], matrix.value[matrix.start[j]]);
    }
    return offsets;
  }
  std::vector<int> lengths(matrix.rows);
  for (const int row : matrix.index) ++lengths[row];
  bool has_new_anchor = false;
  for (int i = 0; i < matrix.rows; ++i) {
    const auto is_zero_or_absent = [](double side) { return side == 0 || std::isinf(side); };
    has_new_anchor |= lengths[i] == 1 && !(is_zero_or_absent(constraints.lower_sides[i]) &&
                                           is_zero_or_absent(constraints.upper_sides[i]));
  }
  if (!has_new_anchor) return offsets;
  const auto has_offset = [&](int unknown) { return std::abs(offsets[unknown]) > kDeepCut; };
  constraints.for_each_entry(has_offset, [&](int sum, int unknown, double entry) {
    if (lengths[sum] == 1) try_sides(sum, unknown, entry);
  });
  return offsets;
}

class Climb {
 public:
  Climb(const Constraints& constraints, std::span<const double> values, std::vector<double> offsets,
        double cut)
      : constraints_(constraints),
        values_(values),
        offsets_(std::move(offsets)),
        sums_(constraints.lower_sides.size()) {
    std::vector<double> kept(values.begin(), values.end());
    for (std::size_t k = 0; k < kept.size(); ++k) {
      const double offset = offsets_[k];
      const double dropped =
          std::abs(offset) <= cut + std::min(kCutShareOfAnchor * std::abs(kept[k]), kLargestCut) ? offset : 0;
      kept[k] -= dropped;
      offsets_[k] = offset - dropped;
    }
    const auto is_nonzero = [&](int unknown) { return kept[unknown] != 0 || offsets_[unknown] != 0; };
    constraints.for_each_entry(is_nonzero, [&](int sum, int unknown, double entry) {
      sums_[sum].value += entry * kept[unknown];
      sums_[sum].terms += std::abs(entry * kept[unknown]);
      sums_[sum].offset_terms += std::abs(entry * offsets_[unknown]);
    });
  }

  /// A sum that stays broken without any offset is a demand of the data. One link is no chain, but a big M.
  Tail run() {
    std::vector<int> broken, changed;
    for (int sum = 0; sum < std::ssize(sums_); ++sum) {
      if (sums_[sum].offset_terms > 0 && is_broken(sum)) broken.push_back(sum);
    }
    if (broken.empty()) return Tail::none;
    const Lines lines(constraints_);
    const SparseMatrix &by_sum = lines.by_sum(), &by_unknown = lines.by_unknown();
    bool matters = false, is_demanded = false;
    for (int links = 1; !broken.empty(); ++links) {
      for (const int sum : broken) {
        if (sums_[sum].is_cleared) continue;
        const double offset = links > 1 ? largest_offset(by_sum, sum) : 0;
        if (offset > kOffsetBeyondNoise) return Tail::deep;
        matters |= offset > kOffsetThatMatters;
        sums_[sum].is_cleared = true;
        changed.push_back(sum);
        for (int p = by_sum.start[sum]; p < by_sum.start[sum + 1]; ++p)
          cut_offset(by_sum.index[p], by_unknown, changed);
      }
      broken.clear();
      for (const int sum : changed) {
        if (!is_broken(sum)) continue;
        is_demanded |= sums_[sum].is_cleared;
        broken.push_back(sum);
      }
      changed.clear();
    }
    return matters && is_demanded ? Tail::deep : matters || is_demanded ? Tail::shallow : Tail::none;
  }

 private:
  struct Total {
    double value = 0, terms = 0, offset_terms = 0;
    bool is_cleared = false;
  };

  bool is_broken(int sum) const {
    const Total& total = sums_[sum];
    const double miss =
        std::max(constraints_.lower_sides[sum] - total.value, total.value - constraints_.upper_sides[sum]);
    return miss > kBrokenShare * total.offset_terms + kSumNoise * total.terms;
  }

  double largest_offset(const SparseMatrix& by_sum, int sum) const {
    double largest = 0;
    for (int p = by_sum.start[sum]; p < by_sum.start[sum + 1]; ++p) {
      const double offset = std::abs(offsets_[by_sum.index[p]]);
      if (offset > kNoiseShareOfValue * std::abs(values_[by_sum.index[p]]))
        largest = std::max(largest, offset);
    }
    return largest;
  }

  void cut_offset(int unknown, const SparseMatrix& by_unknown, std::vector<int>& changed) {
    const double offset = std::exchange(offsets_[unknown], 0);
    if (offset == 0) return;
    for (int p = by_unknown.start[unknown]; p < by_unknown.start[unknown + 1]; ++p) {
      Total& total = sums_[by_unknown.index[p]];
      total.value -= by_unknown.value[p] * offset;
      total.offset_terms -= std::abs(by_unknown.value[p] * offset);
      changed.push_back(by_unknown.index[p]);
    }
  }

  const Constraints& constraints_;
  std::span<const double> values_;
  std::vector<double> offsets_;
  std::vector<Total> sums_;
};

}  // namespace

Tail find_tail(const Constraints& constraints, std::span<const double> values, double residual, Tail least) {
  const std::vector<double> offsets = offsets_of(constraints, values);
  const auto climb = [&](double cut) {
    const auto could_be_first_link = [=](double offset) {
      return std::abs(offset) > cut && std::abs(offset) <= kOffsetThatMatters;
    };
    return std::ranges::any_of(offsets, could_be_first_link) ? Climb(constraints, values, offsets, cut).run()
                                                             : Tail::none;
  };
  const Tail shallow = climb(std::fmin(std::fmax(kResidualsInACut * residual, kShallowCut), kLargestCut));
  if (shallow == Tail::none) return Tail::none;
  if (climb(kDeepCut) == Tail::deep) return Tail::deep;
  return shallow >= least ? Tail::shallow : Tail::none;
}

}  // namespace ipmbench::checking
