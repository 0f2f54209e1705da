// Each tight constraint is solved for one unknown, which is then eliminated from all the others. A loose one
// that this leaves without slack must bind too. So the move climbs a tail, in whatever unknowns it is
// written.
#include "ipmbench/solvers/checker/correction.hpp"

namespace ipmbench::checking {

void Correction::add(Constraint constraint) {
  // So that no noise cancels, nor any residue that stands for a mere size.
  constexpr int kSteps = 1 << 30;
  const int draw = draws_.between(kSteps / 2, kSteps);
  const Residue nonzero(WrittenNumber{.whole = std::int64_t{draw} * kSteps + draws_.between(0, kSteps)});
  Terms& row = constraint.terms;
  if (!constraint.constant.is_zero()) row.push_back({constant_column(), {0, constraint.constant}});
  row.push_back({slack_column(), {constraint.slack, nonzero}});
  row.push_back({noise_column(), {constraint.noise * draw / kSteps, nonzero}});
  if (constraint.is_equation) {
    rows_.add_row(std::move(row));
  } else {
    loose_rows_.push_back(rows_.hold_row(std::move(row)));
  }
}

bool Correction::find(std::int64_t most_work) {
  for (release_tight_rows(); !rows_.is_done(); release_tight_rows()) {
    most_work -= std::ssize(loose_rows_);
    while (!rows_.is_done()) {
      if (rows_.work() > most_work) return true;
      if (!bind(rows_.take_shortest_row())) return false;
    }
  }
  return true;
}

bool Correction::bind(Terms row) {
  constexpr double kLeastPivotShare = 0.1;
  const auto size_as_pivot = [&](const auto& entry) {
    return entry.column < unknowns_ ? std::abs(entry.value.size) : -1;
  };
  const double largest = size_as_pivot(std::ranges::max(row, {}, size_as_pivot));
  if (largest < 0) return std::ranges::count(row, constant_column(), &Terms::value_type::column) == 0;
  const auto pivot = std::ranges::min_element(row, {}, [&](const auto& entry) {
    return std::pair(size_as_pivot(entry) < kLeastPivotShare * largest, rows_.column_length(entry.column));
  });
  for (const auto& entry : row) {
    if (entry.column != pivot->column && entry.column != constant_column())
      dependences_.push_back({pivot->column, entry.column, -entry.value.size / pivot->value.size});
  }
  rows_.eliminate(row, pivot);
  return true;
}

void Correction::release_tight_rows() {
  std::erase_if(loose_rows_, [&](int held) {
    const auto size_in = [&](int column) {
      return std::ranges::find(rows_.row(held), column, &Terms::value_type::column)->value.size;
    };
    if (size_in(slack_column()) - std::abs(size_in(noise_column())) > kTight) return false;
    rows_.release(held);
    return true;
  });
}

std::vector<double> Correction::move_caused_by(int column) const {
  std::vector<double> move(noise_column() + 1);
  move[column] = 1;
  for (auto later = dependences_.rbegin(); later != dependences_.rend(); ++later)
    move[later->unknown] += later->factor * move[later->on_column];
  move.resize(unknowns_);
  return move;
}

std::vector<double> Correction::distances() const {
  std::vector<double> total = move_caused_by(slack_column());
  std::ranges::transform(total, move_caused_by(noise_column()), total.begin(),
                         [](double known, double noise) { return std::abs(known) + std::abs(noise); });
  return total;
}

}  // namespace ipmbench::checking
