#pragma once

// The path under which earlier releases published this header.
#include "ipmbench/solvers/checker/checker.hpp"
