#pragma once

#include <vector>

#include "ipmbench/solvers/crossover/simplex_lp.hpp"

namespace ipmbench {

/// A basic variable whose multiplier is zero and must stay so is an equation for the change of the duals.
/// With one entry it pins a row's dual, and with two it ties one row's to another's. This class eliminates
/// such equations, and those that then become such. What is left are groups of rows, each led by one of them,
/// whose duals move in fixed proportions. A network's spanning forest shrinks to a row for each tree.
class TiedDuals {
 public:
  struct Entry {
    int leader;
    double value, terms;
  };

  /// Keeps a reference to the LP.
  explicit TiedDuals(const SimplexLp& lp);

  bool is_eliminated(int variable) const { return eliminated_[variable]; }
  /// A row that is basic leads its group, unless it is pinned.
  bool is_leader(int row) const { return links_[row].row == row; }
  /// The variable's column with the rows of each group summed. It is valid until the next call.
  const std::vector<Entry>& grouped_column(int variable);

 private:
  /// A row's dual moves by `factor` times that of another row.
  struct Link {
    int row;
    double factor = 1;
  };

  /// Of the magnitudes of a group's factors. A wide one would scale the smaller LP badly.
  struct Spread {
    double least = 1, most = 1;
  };

  Link link_to_leader(int row);
  bool eliminate(int variable);

  const SimplexLp& lp_;
  int pinned_;  ///< One past the last row. It leads the rows that cannot move.
  std::vector<Link> links_;
  std::vector<Spread> spreads_;  ///< By leader.
  std::vector<bool> eliminated_;
  std::vector<int> slots_;  ///< By leader, its place in `column_` while that is summed.
  std::vector<Entry> column_;
};

}  // namespace ipmbench
