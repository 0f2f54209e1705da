#pragma once

#include <string_view>

namespace ipmbench {

/// The first three are given only when the checker has confirmed them. Only a harness gives `crashed` and
/// `error`.
enum class Status {
  optimal,
  infeasible,
  unbounded,
  inaccurate,
  iteration_limit,
  time_limit,
  memory_limit,
  numerical_failure,
  crashed,
  error,
  cancelled
};

std::string_view to_string(Status status);
/// Throws InputError for an unknown name.
Status parse_status(std::string_view name);

inline bool is_verified(Status status) {
  return status == Status::optimal || status == Status::infeasible || status == Status::unbounded;
}

}  // namespace ipmbench
