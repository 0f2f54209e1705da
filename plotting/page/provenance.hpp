#pragma once

#include <string>

#include "ipmbench/results/statistics/run_grid.hpp"
#include "ipmbench/results/tables/tables.hpp"

namespace ipmbench {

/// Where the results came from, and the commands that repeat the run and this report of it.
std::string provenance_html(const RunGrid& grid, const TableOptions& options);

}  // namespace ipmbench
