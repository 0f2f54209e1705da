#pragma once

// The whole public interface; docs/library.md describes it.

#include "ipmbench/bench/command_line.hpp"
#include "ipmbench/bench/experiment.hpp"
#include "ipmbench/instances/generate.hpp"
#include "ipmbench/instances/model_builder.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/instances/suites.hpp"
#include "ipmbench/instances/write_model.hpp"
#include "ipmbench/plotting/report.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/results/tables/tables.hpp"
#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/linalg/backend.hpp"
#include "ipmbench/solvers/registry.hpp"
#include "ipmbench/solvers/solve.hpp"
#include "ipmbench/study/supplement.hpp"
#include "ipmbench/support/input_error.hpp"
