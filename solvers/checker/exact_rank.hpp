#pragma once

#include "ipmbench/instances/sparse_matrix.hpp"

namespace ipmbench::checking {

/// Whether a square matrix that stores no zeros is shown to be nonsingular, without any tolerance. Each
/// double is a whole number times a power of two, so it has a residue modulo an odd prime, and a determinant
/// whose residue is not zero is not zero. A nonsingular matrix fails only if that prime, which has 61 bits,
/// divides its determinant.
bool is_nonsingular(const SparseMatrix& matrix);

}  // namespace ipmbench::checking
