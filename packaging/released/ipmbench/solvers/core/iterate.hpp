#pragma once

// Kept only for programs that include this header by its path in an earlier release.
#include "ipmbench/solvers/newton/iterate.hpp"
