#pragma once

#include <string>

#include "ipmbench/instances/model.hpp"
#include "ipmbench/results/file/json.hpp"
#include "ipmbench/results/file/record.hpp"
#include "ipmbench/schema/settings.hpp"
#include "ipmbench/solvers/outcome.hpp"

// The texts that `solve` prints and writes. Each ends with a line's end.
namespace ipmbench {

struct TracedIteration {
  IterationSummary summary;
  double checked_error;
};

std::string log_header(const Record& record);
std::string log_row(const IterationSummary& summary);
/// The checker's part of the summary.
std::string log_verdict(const CheckedAnswer& record);
std::string log_summary(const Record& record);

std::string trace_csv(const std::vector<TracedIteration>& trace);

std::string solution_json(const Model& model, const CheckedAnswer& answer, const Solution& solution);
/// From such a file.
WarmStart read_warm_start(const JsonValue& solution);

}  // namespace ipmbench
