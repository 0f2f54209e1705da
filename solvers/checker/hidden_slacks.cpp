// The tight constraints are taken as equations and eliminated modulo a prime. One that is left with its side
// alone contradicts the others.
#include "ipmbench/solvers/checker/hidden_slacks.hpp"

#include <optional>

#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/checker/constraints.hpp"
#include "ipmbench/solvers/checker/elimination.hpp"
#include "ipmbench/solvers/checker/residue.hpp"
#include "ipmbench/solvers/checker/sums.hpp"

namespace ipmbench::checking {
namespace {

constexpr double kTight = 1e-10, kFaint = 1e-3;

bool is_faint(double slack, double multiplier) {
  return slack > kTight && slack < kFaint && multiplier <= kFaint * slack;
}

// Of the primal point these are slacks, and of the dual one the sizes of duals and reduced costs. Each
// side's are the other's multipliers.
struct Slacks {
  std::vector<double> of_sums, of_unknowns;
};

std::pair<Slacks, Slacks> slacks_of(const Model& model, const AnswerVectors& answer) {
  const auto inside = [](std::span<const double> values, const std::vector<double>& lower,
                         const std::vector<double>& upper) {
    std::vector<double> slacks(values.size());
    for (std::size_t k = 0; k < slacks.size(); ++k)
      slacks[k] = std::min(values[k] - lower[k], upper[k] - values[k]);
    return slacks;
  };
  Slacks dual{{answer.reduced_costs.begin(), answer.reduced_costs.end()},
              {answer.duals.begin(), answer.duals.end()}};
  for (double& size : dual.of_sums) size = std::abs(size);
  for (int i = 0; i < model.rows(); ++i)
    dual.of_unknowns[i] = model.row_lower[i] == model.row_upper[i] ? kInfinity : std::abs(answer.duals[i]);
  Slacks primal{inside(answer.activities, model.row_lower, model.row_upper),
                inside(answer.values, model.column_lower, model.column_upper)};
  return {std::move(primal), std::move(dual)};
}

std::vector<int> faint_among(std::span<const double> slacks, std::span<const double> multipliers) {
  std::vector<int> faint;
  for (int k = 0; k < std::ssize(slacks); ++k) {
    if (is_faint(slacks[k], multipliers[k])) faint.push_back(k);
  }
  return faint;
}

struct Nearest {
  double side, distance;
};

Nearest nearest_side(double value, double lower, double upper) {
  return value - lower < upper - value ? Nearest{lower, std::abs(value - lower)}
                                       : Nearest{upper, std::abs(upper - value)};
}

class TightSet {
 public:
  TightSet(Constraints constraints, std::span<const double> values, const Slacks& other_side, double loosest)
      : constraints_(std::move(constraints)),
        values_(values),
        other_side_(other_side),
        loosest_(loosest),
        lines_(constraints_),
        equations_(side_column() + 1) {}

  /// Gathers tight sums outwards from some sums and unknowns, through unknowns that are off their bounds.
  void grow(const std::vector<int>& sums, const std::vector<int>& unknowns) {
    constexpr int kLeastEntries = 2000, kShareOfEntries = 50;
    const int most_entries = std::max(kLeastEntries, constraints_.matrix.nonzeros() / kShareOfEntries);
    const SparseMatrix &by_sum = lines_.by_sum(), &by_unknown = lines_.by_unknown();
    std::vector<int> queue;
    std::vector<bool> has_sum(by_sum.columns()), has_unknown(values_.size());
    const auto reach_unknown = [&](int unknown) {
      if (has_unknown[unknown] || bound_of(unknown)) return;
      has_unknown[unknown] = true;
      for (int p = by_unknown.start[unknown]; p < by_unknown.start[unknown + 1]; ++p) {
        if (!has_sum[by_unknown.index[p]]) queue.push_back(by_unknown.index[p]);
        has_sum[by_unknown.index[p]] = true;
      }
    };
    const auto reach_unknowns_of = [&](int sum) {
      for (int p = by_sum.start[sum]; p < by_sum.start[sum + 1]; ++p) reach_unknown(by_sum.index[p]);
    };
    std::ranges::for_each(unknowns, reach_unknown);
    std::ranges::for_each(sums, reach_unknowns_of);
    for (std::size_t next = 0; next < queue.size() && entries_ < most_entries; ++next) {
      entries_ += by_sum.column_length(queue[next]);
      if (add_if_tight(queue[next])) reach_unknowns_of(queue[next]);
    }
  }

  void add_all() {
    for (int sum = 0; sum < lines_.by_sum().columns(); ++sum) add_if_tight(sum);
    entries_ = constraints_.matrix.nonzeros();
  }

  /// Chains make little fill, so a search that makes much is given up.
  bool is_contradictory() {
    constexpr int kWorkPerEntry = 30;
    while (!equations_.is_done() && equations_.work() < kWorkPerEntry * entries_) {
      Elimination<Residue>::Row row = equations_.take_shortest_row();
      if (row.empty()) continue;
      const auto pivot = std::ranges::min_element(row, {}, [&](const auto& entry) {
        return std::pair(entry.column == side_column(), equations_.column_length(entry.column));
      });
      if (pivot->column == side_column()) return true;
      equations_.eliminate(row, pivot);
    }
    return false;
  }

 private:
  int side_column() const { return static_cast<int>(values_.size()); }

  // An interior point keeps a little away from a constraint that binds, but has a far larger multiplier.
  bool is_tight(double slack, double multiplier) const {
    return slack <= std::clamp(kFaint * multiplier, kTight, loosest_);
  }

  std::optional<double> bound_of(int unknown) const {
    const Nearest bound =
        nearest_side(values_[unknown], constraints_.lower[unknown], constraints_.upper[unknown]);
    return is_tight(bound.distance, other_side_.of_sums[unknown]) ? std::optional(bound.side) : std::nullopt;
  }

  // Data that are rounded in print may well contradict one another, and are left out.
  bool add_if_tight(int sum) {
    const SparseMatrix& by_sum = lines_.by_sum();
    const Sum negated = column_sum(by_sum, sum, values_);
    const Nearest nearest =
        nearest_side(-negated.value(), constraints_.lower_sides[sum], constraints_.upper_sides[sum]);
    if (!is_tight(nearest.distance - kRounding * negated.size(), other_side_.of_unknowns[sum])) return false;
    const WrittenNumber side = as_written(-nearest.side);
    if (side.may_be_imbalanced()) return false;
    Residue constant(side);
    Elimination<Residue>::Row row;
    for (int p = by_sum.start[sum]; p < by_sum.start[sum + 1]; ++p) {
      const std::optional<double> at = bound_of(by_sum.index[p]);
      if (at == 0.0 || by_sum.value[p] == 0) continue;
      const WrittenNumber entry = as_written(by_sum.value[p]), bound = as_written(at.value_or(0));
      if (entry.print_error > 0 || bound.may_be_imbalanced()) return false;
      if (at) {
        constant = Residue(entry).times_plus(Residue(bound), constant);
      } else {
        row.push_back({by_sum.index[p], Residue(entry)});
      }
    }
    if (!constant.is_zero()) row.push_back({side_column(), constant});
    equations_.add_row(std::move(row));
    return true;
  }

  Constraints constraints_;
  std::span<const double> values_;
  const Slacks& other_side_;
  double loosest_;
  Lines lines_;
  Elimination<Residue> equations_;
  std::int64_t entries_ = 0;
};

}  // namespace

bool has_hidden_slack(const Model& model, const AnswerVectors& answer, Search search) {
  if (answer.activities.empty() || answer.reduced_costs.empty() || answer.duals.empty()) return false;
  const bool is_small = is_cheap_to_solve_exactly(model);
  const auto [primal, dual] = slacks_of(model, answer);
  const auto is_contradictory = [&](bool is_dual, const Slacks& own, const Slacks& other) {
    const std::vector<int> sums = faint_among(own.of_sums, other.of_unknowns),
                           unknowns = faint_among(own.of_unknowns, other.of_sums);
    if (search == Search::near_faint_slacks && sums.empty() && unknowns.empty()) return false;
    const std::vector<double> duals = of_minimization(model, answer.duals);
    // A wrong guess of what binds costs a small LP a second, and a large one perhaps its answer.
    TightSet tight(is_dual ? Constraints::dual_at(model, answer) : Constraints::primal(model),
                   is_dual ? duals : answer.values, other, is_small ? kCheckTolerance : kTight);
    if (search == Search::whole) {
      tight.add_all();
    } else {
      tight.grow(sums, unknowns);
    }
    return tight.is_contradictory();
  };
  return is_contradictory(false, primal, dual) || is_contradictory(true, dual, primal);
}

}  // namespace ipmbench::checking
