#pragma once

#include "ipmbench/solvers/core/method_info.hpp"

namespace ipmbench::extended {

/// The method `extended`: Mehrotra's predictor-corrector on an embedding of the user's model as it stands, in
/// 32 digits. It answers LPs that are too ill-conditioned for doubles, at some thirty times the cost.
MethodInfo method_info(double default_flops = 1e11);

}  // namespace ipmbench::extended
