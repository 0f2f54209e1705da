#pragma once

#include <optional>

#include "ipmbench/solvers/linalg/elimination.hpp"

// Fill-reducing orders of a symmetric graph without loops.
namespace ipmbench {

Elimination order_by_amd(const Pattern& graph);
Elimination order_by_metis(const Pattern& graph);

/// Reverse Cuthill-McKee. Empty if the graph is too wide for it to come near `flops_to_beat`.
std::optional<Elimination> order_by_rcm(const Pattern& graph, double flops_to_beat);

/// Whether the factorizations under the best order so far cost so much that another could save more than it
/// takes.
bool rcm_may_pay(const Pattern& graph, const Elimination& best);
bool metis_may_pay(const Pattern& graph, const Elimination& best);

}  // namespace ipmbench
