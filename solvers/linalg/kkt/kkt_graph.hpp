#pragma once

#include <optional>
#include <vector>

#include "ipmbench/instances/sparse_matrix.hpp"
#include "ipmbench/solvers/linalg/ordering/pattern.hpp"

// Graphs of the matrix to factor. Their nodes are the rows of A and then the kept columns, ascending.
namespace ipmbench {

/// The graph when the columns longer than `limit` are kept. Empty if it has more than `most_edges` edges.
std::optional<Pattern> kkt_graph(const SparseMatrix& columns, const SparseMatrix& rows, int limit,
                                 double most_edges);

/// The median, over a few rows, of their neighbours through the columns no longer than `limit`.
int typical_degree(const SparseMatrix& columns, const SparseMatrix& rows, int limit);

/// A graph no larger than A that has the same fill under `order`: the clique of a column that is multiplied
/// out becomes a star around its first row, whose elimination completes it.
Pattern star_graph(const SparseMatrix& columns, const std::vector<int>& kept, const std::vector<int>& order);

}  // namespace ipmbench
