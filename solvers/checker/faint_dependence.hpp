#pragma once

#include <span>

#include "ipmbench/instances/sparse_matrix.hpp"

namespace ipmbench::checking {

/// Whether some lines of a matrix depend on the others in doubles, but not exactly. The lines are the matrix's
/// columns, and each entry is weighed by the size of its unknown; an unknown without weight is left out.
/// Lines with an entry that looks rounded in print take no part, since they are not meant exactly.
bool has_faint_dependence(const SparseMatrix& matrix, std::span<const int> lines,
                          std::span<const double> weights);

}  // namespace ipmbench::checking
