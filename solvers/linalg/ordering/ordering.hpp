#pragma once

#include <optional>

#include "ipmbench/solvers/linalg/ordering/elimination.hpp"

// Fill-reducing orders of a symmetric graph without loops.
namespace ipmbench {

/// AMD's order as the library gives it. The graph must have a node.
std::vector<int> approximate_minimum_degree(const Pattern& graph);
Elimination order_by_amd(const Pattern& graph);
/// Empty if it would take more than about `most_cycles`.
std::optional<Elimination> order_by_minimum_fill(const Pattern& graph, double most_cycles);
/// The graph must have an edge.
Elimination order_by_metis(const Pattern& graph, int seed);

/// Ashcraft and Liu's multisection: the separators of a dissection that leave about that many domains come
/// last, and minimum fill orders first the domains and then the separators.
Elimination order_by_multisection(const Pattern& graph, const Elimination& dissection, int domains);

/// Reverse Cuthill-McKee. Empty if the graph is too wide for it to come near `flops_to_beat`.
std::optional<Elimination> order_by_rcm(const Pattern& graph, double flops_to_beat);

}  // namespace ipmbench
