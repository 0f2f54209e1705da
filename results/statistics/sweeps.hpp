#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ipmbench/results/statistics/run_grid.hpp"
#include "ipmbench/schema/spec.hpp"

namespace ipmbench {

/// Three or more SPECs that have one name and the same keys. The last key that varies makes the columns, and
/// the others that vary the rows.
struct Sweep {
  std::string name;                                  ///< Fit for a file: "sweep", "sweep-2" and so on.
  std::string common;                                ///< The SPEC without the keys that vary.
  std::string row_keys = {}, column_key = {};        ///< If one key varies there is one row, without a name.
  std::vector<std::string> rows = {}, columns = {};  ///< The values; numbers ascend.
  std::vector<std::vector<std::optional<std::size_t>>> cells =
      {};  ///< Methods of the grid, by row and column.

  std::vector<std::size_t> methods() const;
  /// Renumbers the methods after RunGrid::keep_methods with this order of all of them.
  void follow(const std::vector<std::size_t>& order);
};

inline constexpr const char* kNoSweep =
    "the results have no sweep, which is three or more SPECs that differ only in values";

std::vector<Sweep> find_sweeps(const RunGrid& grid);

/// kUnknown unless the whole text is a finite number.
double number_in(const std::string& text);

}  // namespace ipmbench
