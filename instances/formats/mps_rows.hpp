#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/instances/formats/line_reader.hpp"
#include "ipmbench/instances/formats/name_table.hpp"
#include "ipmbench/instances/model.hpp"

namespace ipmbench {

/// What the sections ROWS, OBJNAME, RHS and RANGES say.
class MpsRows {
 public:
  /// What `find` gives for an N row, where a constraint has its number.
  static constexpr int kObjective = -1, kDropped = -2;

  explicit MpsRows(LineReader& lines) : lines_(lines) {}

  void declare(std::string_view type, std::string_view name);
  void name_objective(std::string_view name);
  /// Ends the declarations; later calls do nothing.
  void close();

  int constraints() const { return constraints_.size(); }
  bool contains(std::string_view name) const {
    return constraints_.contains(name) || unbound_.contains(name);
  }
  int find(std::string_view name) const {
    const int row = constraints_.find(name);
    return row != NameTable::kAbsent ? row : find_unbound(name);
  }

  void set_right_hand_side(std::string_view name, double value);
  void set_range(std::string_view name, long double range);

  /// Sets the rows' names and bounds, and the constant.
  void finish(Model& model) const;

 private:
  struct Row {
    double right_hand_side = 0;
    char type = 'E';
    bool has_right_hand_side = false, has_range = false;
  };
  struct Range {
    long double value;
    int row;
  };

  int find_unbound(std::string_view name) const;
  void mark_given(bool& given, std::string_view what, std::string_view name) const;

  LineReader& lines_;
  NameTable constraints_, unbound_;  ///< The latter has the N rows.
  std::string objective_name_;
  int objective_ = 0;  ///< In `unbound_`.
  bool closed_ = false;
  Row objective_row_;
  std::vector<Row> rows_;
  std::vector<Range> ranges_;
};

}  // namespace ipmbench
