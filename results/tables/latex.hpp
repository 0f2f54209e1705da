#pragma once

#include <string>
#include <vector>

#include "ipmbench/results/tables/table.hpp"

namespace ipmbench {

/// Floats that fit a text block `width` points wide and as high as that of the class article.
std::string latex_tables(const std::vector<Table>& tables, double width);

}  // namespace ipmbench
