#pragma once

#include "ipmbench/schema/names.hpp"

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

constexpr EnumNames names_of(Status) {
  return {"status",
          "optimal, infeasible, unbounded, inaccurate, iteration_limit, time_limit, memory_limit, "
          "numerical_failure, crashed, error, cancelled"};
}

inline bool is_verified(Status status) {
  return status == Status::optimal || status == Status::infeasible || status == Status::unbounded;
}

}  // namespace ipmbench
