#pragma once

#include "ipmbench/solvers/linalg/elimination.hpp"

// Fill-reducing orders of a symmetric graph without loops.
namespace ipmbench {

Elimination order_by_amd(const Pattern& graph);
Elimination order_by_metis(const Pattern& graph);

/// Whether the factorizations under AMD's order cost so much that METIS could save more than it takes.
bool metis_may_pay(const Pattern& graph, const Elimination& by_amd);

}  // namespace ipmbench
