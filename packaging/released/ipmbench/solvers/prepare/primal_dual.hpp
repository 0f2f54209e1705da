#pragma once

// Kept only for programs that include this header by its path in an earlier release.
#include "ipmbench/solvers/standard_form/primal_dual.hpp"
