// Solves an equation for a column whose bounds cannot bind, and puts the result into the column's other rows.
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "ipmbench/solvers/presolve/activity_bounds.hpp"

namespace ipmbench {
namespace {

// These bound the effort and the fill.
constexpr int kLongestPivotRow = 200;
constexpr int kLongestColumn = 50;
constexpr int kMostNewEntries = 3;

struct Pivot {
  int row;
  double entry, side;
};

// Each substitution removes a row and a column, and a free column that the normal equations would suffer
// from. It may add entries, so only those with little fill are made, within a budget of work.
class Aggregator {
 public:
  explicit Aggregator(Reducer& reducer)
      : reducer_(reducer),
        model_(reducer.model),
        activities_(model_.rows()),
        states_(model_.rows(), State::unknown),
        shared_(model_.rows(), 0),
        work_left_(20 * model_.count_nonzeros()) {}

  void run() {
    const std::vector<int> candidates = find_candidates();
    // Short columns go first: they make the least fill.
    for (const auto& [shortest, longest] : {std::pair{1, 2}, {3, 3}, {4, kLongestColumn}}) {
      for (const int column : candidates) {
        const int length = model_.column_length(column);
        if (length < shortest || length > longest || work_left_ <= 0) continue;
        if (const std::optional<Pivot> pivot = choose_pivot(column)) eliminate(column, *pivot);
      }
    }
  }

 private:
  enum class State { unknown, known, changed };

  // The columns of each short row that has changed, if it implies their lower bound, or their only one.
  std::vector<int> find_candidates() {
    std::vector<char> promising(model_.columns(), 0);
    for (int row = 0; row < model_.rows(); ++row) {
      if (!model_.take_row_change(row) || model_.row_length(row) > kLongestPivotRow) continue;
      const ActivityBounds& activity = *activity_of_row(row);
      // An inequality may yet be held at one of its sides.
      Interval sides = reducer_.row_bounds(row);
      if (sides.lower == -kInfinity) sides.lower = sides.upper;
      if (sides.upper == kInfinity) sides.upper = sides.lower;
      model_.for_row(row, [&](int column, double entry) {
        const Interval own = reducer_.column_bounds(column);
        const Interval implied = activity.implied(sides, entry, own);
        promising[column] |= own.lower > -kInfinity ? implied.lower >= own.lower : implied.upper <= own.upper;
      });
    }
    std::vector<int> candidates;
    for (int column = 0; column < model_.columns(); ++column) {
      if (promising[column] != 0) candidates.push_back(column);
    }
    return candidates;
  }

  // Null for a long row that has changed, since summing it after each change would take quadratic time.
  const ActivityBounds* activity_of_row(int row) {
    if (states_[row] == State::changed && model_.row_length(row) > kLongestPivotRow) return nullptr;
    if (std::exchange(states_[row], State::known) != State::known) {
      activities_[row] = ActivityBounds(PrimalConstraints{reducer_}, row);
    }
    return &activities_[row];
  }

  Interval implied_by(int row, Interval sides, int column, double entry) {
    const ActivityBounds* activity = activity_of_row(row);
    return activity == nullptr ? kEverything
                               : activity->safely_implied(sides, entry, reducer_.column_bounds(column));
  }

  // The shortest row that is an equation, or that the column's zero reduced cost makes one.
  std::optional<Pivot> choose_pivot(int column) {
    const Interval own = reducer_.column_bounds(column);
    Interval implied = kEverything;
    bool has_inequality = false;
    model_.for_column(column, [&](int row, double entry) {
      const Interval sides = reducer_.row_bounds(row);
      has_inequality |= sides.lower < sides.upper;
      if (!own.contains(implied)) implied = implied.meet(implied_by(row, sides, column, entry));
    });
    if (!has_inequality && !own.contains(implied)) return std::nullopt;

    const DualConstraints duals{reducer_};
    const ActivityBounds dual_activity(duals, column);
    const Interval cost{model_.cost[column], model_.cost[column]};
    std::optional<Pivot> best;
    model_.for_column(column, [&](int row, double entry) {
      const int length = model_.row_length(row);
      if (length > kLongestPivotRow || (best && length >= model_.row_length(best->row))) return;
      const Interval sides = reducer_.row_bounds(row);
      const std::optional<double> side =
          sides.lower == sides.upper
              ? sides.lower
              : binding_side(sides, dual_activity.safely_implied(cost, entry, duals.bounds(row)));
      if (!side || activity_of_row(row)->share(entry) < kAggregationPivot) return;
      if (own.contains(implied.meet(implied_by(row, {*side, *side}, column, entry))))
        best = {row, entry, *side};
    });
    return best && has_little_fill(best->row, column) ? best : std::nullopt;
  }

  bool has_little_fill(int row, int column) {
    const int across = model_.row_length(row) - 1;
    const int down = model_.column_length(column) - 1;
    int growth = across * down - (across + down + 1);
    if (growth <= kMostNewEntries) return true;
    // Entries that the other rows have already are no fill.
    model_.for_column(column, [&](int other, double /*entry*/) { shared_[other] = other != row; });
    model_.for_row(row, [&](int neighbour, double /*entry*/) {
      if (neighbour == column || model_.column_length(neighbour) > kLongestPivotRow) return;
      work_left_ -= model_.column_length(neighbour);
      model_.for_column(neighbour, [&](int other, double /*entry*/) { growth -= shared_[other]; });
    });
    model_.for_column(column, [&](int other, double /*entry*/) { shared_[other] = 0; });
    return growth <= kMostNewEntries;
  }

  void eliminate(int column, Pivot pivot) {
    model_.for_column(column, [&](int row, double /*entry*/) { states_[row] = State::changed; });
    const std::int64_t before = model_.work();
    reducer_.substitute(pivot.row, {column, pivot.entry}, pivot.side);
    work_left_ -= model_.work() - before;
  }

  Reducer& reducer_;
  WorkingModel& model_;
  std::vector<ActivityBounds> activities_;
  std::vector<State> states_;
  std::vector<char> shared_;
  std::int64_t work_left_;
};

}  // namespace

void aggregate_columns(Reducer& reducer) {
  Aggregator(reducer).run();
}

}  // namespace ipmbench
