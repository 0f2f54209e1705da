#pragma once

#include <cstdint>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "ipmbench/instances/formats/line_reader.hpp"
#include "ipmbench/instances/formats/mps_keywords.hpp"
#include "ipmbench/instances/formats/mps_rows.hpp"
#include "ipmbench/instances/formats/name_table.hpp"
#include "ipmbench/instances/model.hpp"

namespace ipmbench {

/// Puts what the sections COLUMNS and BOUNDS say into a model.
class MpsColumns {
 public:
  MpsColumns(LineReader& lines, const MpsRows& rows, Model& model)
      : lines_(lines), rows_(rows), model_(model) {}

  /// Starts the section COLUMNS.
  void open(std::size_t size_hint);
  bool contains(std::string_view name) const { return find(name) != NameTable::kAbsent; }
  bool any() const { return current_ >= 0; }

  /// Whether the columns declared from now on are integer.
  void set_integer(bool integer) { integer_ = integer; }
  /// Makes the named column, new or not, the one that takes entries.
  void select(std::string_view name) {
    if (current_ < 0 || name != names_[current_]) change_column(name);
  }
  void add_entry(std::string_view row_name, double value);

  /// The column that a bound names. Writers leave an unused one out of COLUMNS, so it may be new.
  int bounded_column(std::string_view name);
  void set_bound(BoundType type, int column, double value);

  void finish();

 private:
  struct Column {
    bool integer : 1 = false, semicontinuous : 1 = false, has_cost : 1 = false, resumed : 1 = false;
    bool has_bound : 1 = false, has_lower : 1 = false, has_up : 1 = false, has_lo : 1 = false,
                     has_fx : 1 = false;
  };

  int find(std::string_view name) const;
  void change_column(std::string_view name);
  void resume_column();
  std::uint64_t place_of(int row) const { return static_cast<std::uint64_t>(current_) << 32 | row; }
  [[noreturn]] void refuse_duplicate(std::string_view row_name) const;
  void give_default_bounds();
  void check_bound(BoundType type, int column, double value);
  void warn_of(std::string_view matter, const std::vector<int>& columns);
  void finish_bounds();
  void finish_matrix();

  LineReader& lines_;
  const MpsRows& rows_;
  Model& model_;
  NameTable names_;
  std::vector<Column> columns_;
  int current_ = -1, last_bounded_ = 0;
  bool integer_ = false, has_zeros_ = false;
  std::vector<int> last_column_of_row_, only_in_bounds_;
  /// For columns that come back after another: their later entries, and the places of all their entries.
  std::vector<MatrixEntry> late_entries_;
  std::unordered_set<std::uint64_t> taken_places_;
};

}  // namespace ipmbench
