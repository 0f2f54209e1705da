#pragma once

#include <memory>

#include "ipmbench/solvers/core/method.hpp"

namespace ipmbench::methods {

/// Short steps along the geodesic of Todd's Example 5.1, and then along the central path. It throws
/// InputError for an LP of any other form.
std::unique_ptr<Method> example_geodesic();

}  // namespace ipmbench::methods
