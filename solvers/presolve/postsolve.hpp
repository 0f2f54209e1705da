#pragma once

#include <variant>
#include <vector>

#include "ipmbench/solvers/presolve/working_model.hpp"
#include "ipmbench/solvers/standard_form/primal_dual.hpp"

// What each reduction must remember, and how it is undone. An interior point is at no bound, so no rule
// asks whether a bound is active. Each moves multipliers by their signs alone, in a way that keeps dual
// feasibility and the dual objective. With costs and bounds read as zero, the same rules map rays.
namespace ipmbench {

/// A row or column as it was when it was removed: a range of the Postsolve's coefficients.
struct SavedLine {
  std::size_t begin = 0, end = 0;
};

struct FixedColumn {
  int column;
  double value, cost;
  SavedLine entries;
};

/// A row that became bounds on its only column.
struct SingletonRow {
  int row, column;
  double coefficient;
  bool gave_lower, gave_upper;
};

/// A row that holds only with every column at a bound. Its columns are fixed next.
struct ForcingRow {
  int row;
  bool at_upper;
  SavedLine entries;
};

/// `row` is `ratio` times `kept`, which took over its bounds.
struct DuplicateRow {
  int row, kept;
  double ratio;
  bool gave_lower, gave_upper;
};

/// coefficient * x[column] + kept_coefficient * x[kept] = rhs, solved for `column`.
struct DoubletonEquation {
  int row, column, kept;
  double coefficient, kept_coefficient, rhs, cost;
  bool gave_lower, gave_upper;  ///< Bounds of `kept` that stand for those of `column`.
  SavedLine column_entries;
};

/// A column whose bounds cannot bind, so that it takes up whatever `row` needs to equal `rhs`.
struct Substitution {
  int row, column;
  double coefficient, rhs, cost;
  SavedLine row_entries, column_entries;
};

/// `factor` times `equation` was added to `row`.
struct AddedEquation {
  int equation, row;
  double factor;
};

/// A costless column with one entry, whose range went into its row's sides.
struct SlackColumn {
  int row, column;
  double coefficient, lower, upper, row_lower, row_upper;
  SavedLine row_entries;
};

/// A row that a costless column satisfies by moving far enough in a direction that nothing else limits.
struct SlackRow {
  int column;
  double coefficient, lower, upper;
  SavedLine entries;
};

/// `column` is `ratio` times `kept`, cost included; `kept` came to stand for x[kept] + ratio * x[column].
struct DuplicateColumn {
  int column, kept;
  double ratio, lower, upper, kept_lower, kept_upper;
};

using Reduction = std::variant<FixedColumn, SingletonRow, ForcingRow, DuplicateRow, DoubletonEquation,
                               Substitution, AddedEquation, SlackColumn, SlackRow, DuplicateColumn>;

/// The reductions in the order in which they were made, with the lines that they removed. Undoing them turns
/// a point or a ray of the presolved model into one of the original, duals included.
class Postsolve {
 public:
  void record(const Reduction& reduction) { reductions_.push_back(reduction); }
  SavedLine save_row(const WorkingModel& model, int row);
  SavedLine save_column(const WorkingModel& model, int column);
  /// Frees the room for more, once presolve has ended.
  void shrink() {
    reductions_.shrink_to_fit();
    coefficients_.shrink_to_fit();
  }

  /// Undoes every reduction, the last first, on vectors of the original sizes that are zero where removed.
  void undo(PrimalDual& solution, Meaning meaning) const;
  /// The reverse, for x and y of a point: afterwards the entries that are left hold the presolved model's.
  void redo(PrimalDual& point) const;

 private:
  std::vector<Reduction> reductions_;
  std::vector<Coefficient> coefficients_;
};

}  // namespace ipmbench
