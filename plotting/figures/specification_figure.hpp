#pragma once

#include "ipmbench/plotting/figures/gnuplot.hpp"
#include "ipmbench/results/sensitivity/sensitivity.hpp"

namespace ipmbench {

/// A specification curve: the cells' ratios in ascending order, and under each the choices that gave it.
Figure specification_figure(const Sensitivity& sensitivity);

}  // namespace ipmbench
