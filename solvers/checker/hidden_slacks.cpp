// The constraints that bind or nearly bind at a point are gathered, to see what it takes to correct it.
#include "ipmbench/solvers/checker/hidden_slacks.hpp"

#include <optional>

#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/checker/constraints.hpp"
#include "ipmbench/solvers/checker/correction.hpp"
#include "ipmbench/solvers/checker/sums.hpp"

namespace ipmbench::checking {
namespace {

// The corrections of the published LPs stay under 1e-4, and those of false answers exceed 1e-2.
constexpr double kMoveThatMatters = 1e-3;
// A constraint that is further away than this is not broken by a move that does not matter.
constexpr double kReach = 10 * kMoveThatMatters;

// Where a search begins, among the primal or the dual constraints.
struct Seeds {
  std::vector<int> sums, unknowns;

  bool empty() const { return sums.empty() && unknowns.empty(); }
};

// At an optimum, a constraint has a clear slack or a clear multiplier. Those in the middle of a tail have
// neither. A multiplier is a slack of the dual constraints.
std::pair<Seeds, Seeds> faint_slacks_of(const Model& model, const AnswerVectors& answer) {
  constexpr double kLeastFaint = 1e-6, kMostFaint = 1e-3;
  const auto collect = [&](std::span<const double> values, const std::vector<double>& lower,
                           const std::vector<double>& upper, std::span<const double> multipliers,
                           std::vector<int>& primal, std::vector<int>& dual) {
    for (int k = 0; k < std::ssize(values); ++k) {
      const double slack = std::min(values[k] - lower[k], upper[k] - values[k]);
      const double multiplier = std::abs(multipliers[k]), larger = std::max(slack, multiplier);
      if (larger <= kLeastFaint || larger >= kMostFaint || lower[k] == upper[k]) continue;
      if (slack > kLeastFaint) primal.push_back(k);
      if (multiplier > kLeastFaint) dual.push_back(k);
    }
  };
  Seeds primal, dual;
  collect(answer.activities, model.row_lower, model.row_upper, answer.duals, primal.sums, dual.unknowns);
  collect(answer.values, model.column_lower, model.column_upper, answer.reduced_costs, primal.unknowns,
          dual.sums);
  return {std::move(primal), std::move(dual)};
}

struct Nearest {
  double side, slack, sign;  ///< The sign is that of the way inside.
};

Nearest nearest_side(double value, double lower, double upper) {
  return value - lower < upper - value ? Nearest{lower, value - lower, 1} : Nearest{upper, upper - value, -1};
}

class NearConstraints {
 public:
  NearConstraints(Constraints constraints, std::span<const double> values)
      : constraints_(std::move(constraints)),
        values_(values),
        lines_(constraints_),
        correction_(static_cast<int>(values.size())) {}

  /// Gathers outwards from the seeds, through unknowns that are off their bounds.
  void grow(const Seeds& seeds) {
    constexpr int kLeastEntries = 2000, kShareOfEntries = 50;
    const int most_entries = std::max(kLeastEntries, constraints_.matrix.nonzeros() / kShareOfEntries);
    const SparseMatrix &by_sum = lines_.by_sum(), &by_unknown = lines_.by_unknown();
    std::vector<int> queue;
    std::vector<bool> has_sum(by_sum.columns()), has_unknown(values_.size());
    const auto reach_unknown = [&](int unknown) {
      if (has_unknown[unknown] || bound_of(unknown)) return;
      has_unknown[unknown] = true;
      add_bound_if_near(unknown);
      for (int p = by_unknown.start[unknown]; p < by_unknown.start[unknown + 1]; ++p) {
        if (!has_sum[by_unknown.index[p]]) queue.push_back(by_unknown.index[p]);
        has_sum[by_unknown.index[p]] = true;
      }
    };
    const auto reach_unknowns_of = [&](int sum) {
      for (int p = by_sum.start[sum]; p < by_sum.start[sum + 1]; ++p) reach_unknown(by_sum.index[p]);
    };
    std::ranges::for_each(seeds.sums, reach_unknowns_of);
    std::ranges::for_each(seeds.unknowns, reach_unknown);
    for (std::size_t next = 0; next < queue.size() && entries_ < most_entries; ++next) {
      entries_ += by_sum.column_length(queue[next]);
      if (add_sum_if_near(queue[next])) reach_unknowns_of(queue[next]);
    }
  }

  void add_all() {
    for (int sum = 0; sum < lines_.by_sum().columns(); ++sum) add_sum_if_near(sum);
    for (int unknown = 0; unknown < std::ssize(values_); ++unknown) {
      if (!bound_of(unknown)) add_bound_if_near(unknown);
    }
    entries_ = constraints_.matrix.nonzeros();
  }

  /// Chains make little fill, so a search that makes much is given up.
  bool resist_correction() {
    constexpr int kLeastWork = 50'000, kWorkPerEntry = 30;
    if (!correction_.find(kLeastWork + kWorkPerEntry * entries_)) return true;
    const std::vector<double> distances = correction_.distances();
    // The rounding of the largest values reaches the small ones too, and adds up along a path.
    constexpr double kShareOfLargest = 1e-9, kLeastScale = 1e-2;
    double largest = 0;
    for (const double value : values_) largest = std::max(largest, std::abs(value));
    const double harmless =
        kMoveThatMatters * std::clamp(largest, kLeastScale, 1.0) + kShareOfLargest * largest;
    for (std::size_t k = 0; k < distances.size(); ++k) {
      if (!(distances[k] < harmless + kCheckTolerance * std::abs(values_[k]))) return true;
    }
    return false;
  }

 private:
  Nearest nearest_bound(int unknown) const {
    return nearest_side(values_[unknown], constraints_.lower[unknown], constraints_.upper[unknown]);
  }

  std::optional<double> bound_of(int unknown) const {
    const Nearest bound = nearest_bound(unknown);
    return bound.slack <= kTight ? std::optional(bound.side) : std::nullopt;
  }

  void add_bound_if_near(int unknown) {
    const Nearest bound = nearest_bound(unknown);
    if (bound.slack > kReach) return;
    const WrittenNumber constant = as_written(-bound.sign * bound.side);
    if (constant.may_be_imbalanced()) return;
    correction_.add({{{unknown, {bound.sign, Residue(bound.sign)}}}, Residue(constant), bound.slack});
  }

  // Data that are rounded in print may well contradict one another, and are left out.
  bool add_sum_if_near(int sum) {
    const SparseMatrix& by_sum = lines_.by_sum();
    constexpr int kMostTerms = 500;  // A longer sum would use up the work that is allowed.
    if (by_sum.column_length(sum) > kMostTerms) return false;
    const Sum negated = column_sum(by_sum, sum, values_);
    const Nearest nearest =
        nearest_side(-negated.value(), constraints_.lower_sides[sum], constraints_.upper_sides[sum]);
    double largest = 0;
    for (int p = by_sum.start[sum]; p < by_sum.start[sum + 1]; ++p)
      largest = std::max(largest, std::abs(by_sum.value[p]));
    if (nearest.slack > kReach * largest) return false;
    const WrittenNumber side = as_written(-nearest.sign * nearest.side);
    if (side.may_be_imbalanced()) return false;
    Correction::Constraint constraint{{}, Residue(side), nearest.slack, kRounding * negated.size()};
    constraint.is_equation = constraints_.lower_sides[sum] == constraints_.upper_sides[sum];
    constraint.terms.reserve(by_sum.column_length(sum) + 3);
    for (int p = by_sum.start[sum]; p < by_sum.start[sum + 1]; ++p) {
      const int unknown = by_sum.index[p];
      const double value = nearest.sign * by_sum.value[p];
      const std::optional<double> at = bound_of(unknown);
      if (at) constraint.slack += value * (*at - values_[unknown]);
      if (at == 0.0 || value == 0) continue;
      const WrittenNumber entry = as_written(value), bound = as_written(at.value_or(0));
      if (entry.print_error > 0 || bound.may_be_imbalanced()) return false;
      if (at) {
        constraint.constant = Residue(entry).times_plus(Residue(bound), constraint.constant);
      } else {
        constraint.terms.push_back({unknown, {value, Residue(entry)}});
      }
    }
    correction_.add(std::move(constraint));
    return true;
  }

  Constraints constraints_;
  std::span<const double> values_;
  Lines lines_;
  Correction correction_;
  std::int64_t entries_ = 0;
};

}  // namespace

bool has_hidden_slack(const Model& model, const AnswerVectors& answer, Search search) {
  if (answer.activities.empty() || answer.reduced_costs.empty() || answer.duals.empty()) return false;
  auto [primal, dual] = faint_slacks_of(model, answer);
  // Many LPs have faint slacks on one side, and even a short search is much of a small one's time.
  if (is_cheap_to_solve_exactly(model) && (primal.empty() || dual.empty())) primal = dual = {};
  const auto is_hidden_among = [&](bool is_dual, const Seeds& seeds) {
    if (search == Search::near_faint_slacks && seeds.empty()) return false;
    const std::vector<double> duals = of_minimization(model, answer.duals);
    NearConstraints near(is_dual ? Constraints::dual_at(model, answer) : Constraints::primal(model),
                         is_dual ? duals : answer.values);
    if (search == Search::whole) {
      near.add_all();
    } else {
      near.grow(seeds);
    }
    return near.resist_correction();
  };
  return is_hidden_among(false, primal) || is_hidden_among(true, dual);
}

}  // namespace ipmbench::checking
