#pragma once

#include "ipmbench/solvers/checker/doubts.hpp"

namespace ipmbench::checking {

enum class Search {
  whole,             ///< It costs about half a solve.
  near_faint_slacks  ///< Around what may be the visible part of a tail. It reads little of a large matrix.
};

/// Whether the primal or the dual constraints that seem to bind at an optimum cannot all bind exactly, or
/// only far from it. Some then have a slack, or are broken, by less than any tolerance. Unlike a tail, this
/// also shows where the small numbers are differences of large ones.
bool has_hidden_slack(const Model& model, const AnswerVectors& answer, Search search);

}  // namespace ipmbench::checking
