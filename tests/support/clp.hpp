#pragma once

#include <gtest/gtest.h>

#include "ipmbench/solvers/crossover/clp.hpp"

#define SKIP_WITHOUT_CLP() \
  if (!::ipmbench::clp_obstacle().empty()) GTEST_SKIP() << ::ipmbench::clp_obstacle()
