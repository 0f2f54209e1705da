// The tight constraints are taken as equations and eliminated modulo a prime. One that is left with its side
// alone contradicts the others.
#include "ipmbench/solvers/checker/hidden_slacks.hpp"

#include <optional>

#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/checker/constraints.hpp"
#include "ipmbench/solvers/checker/doubts.hpp"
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

// The duals are those of a minimization.
std::pair<Slacks, Slacks> slacks_of(const Model& model, std::span<const double> values,
                                    std::span<const double> duals) {
  const SparseMatrix& matrix = model.matrix;
  const std::vector<double> by_row(model.rows()), by_column(model.columns());
  Slacks primal{by_row, by_column}, dual{by_column, by_row};
  for (int j = 0; j < model.columns(); ++j) {
    double reduced_cost = sign_of(model) * model.cost[j];
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      primal.of_sums[matrix.index[p]] += matrix.value[p] * values[j];
      reduced_cost -= matrix.value[p] * duals[matrix.index[p]];
    }
    primal.of_unknowns[j] = std::min(values[j] - model.column_lower[j], model.column_upper[j] - values[j]);
    dual.of_sums[j] = std::abs(reduced_cost);
  }
  for (int i = 0; i < model.rows(); ++i) {
    const double activity = primal.of_sums[i];
    primal.of_sums[i] = std::min(activity - model.row_lower[i], model.row_upper[i] - activity);
    dual.of_unknowns[i] = model.row_lower[i] == model.row_upper[i] ? kInfinity : std::abs(duals[i]);
  }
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
    constexpr int kLeastEntries = 4000, kShareOfEntries = 20;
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

bool has_hidden_slack(const Model& model, std::span<const double> values, std::span<const double> duals,
                      Search search) {
  if (values.empty() || duals.empty()) return false;
  // A wrong guess of what binds costs a small LP a second, and a large one perhaps its answer.
  const double loosest = is_cheap_to_solve_exactly(model) ? kCheckTolerance : kTight;
  const auto is_contradictory = [&](auto constraints_of, std::span<const double> point, const Slacks& own,
                                    const Slacks& other) {
    const std::vector<int> sums = faint_among(own.of_sums, other.of_unknowns),
                           unknowns = faint_among(own.of_unknowns, other.of_sums);
    if (search == Search::near_faint_slacks && sums.empty() && unknowns.empty()) return false;
    TightSet tight(constraints_of(model), point, other, loosest);
    if (search == Search::whole) {
      tight.add_all();
    } else {
      tight.grow(sums, unknowns);
    }
    return tight.is_contradictory();
  };
  const std::vector<double> multipliers = of_minimization(model, duals);
  const auto [primal, dual] = slacks_of(model, values, multipliers);
  return is_contradictory(Constraints::primal, values, primal, dual) ||
         is_contradictory(Constraints::dual, multipliers, dual, primal);
}

}  // namespace ipmbench::checking
