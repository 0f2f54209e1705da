#pragma once

#include <string>

namespace ipmbench {

/// All that a result depends on beside this code and its input, as in "fused, AMD 5c1e80d2, METIS 09b7a6f3":
/// whether the kernels fuse multiplications, and a hash of each library's order for one fixed graph. Unlike a
/// version, the hash tells whether a library orders differently.
std::string arithmetic_signature();

/// As in "AMD 2.4.6, METIS 5.1.0".
std::string ordering_libraries();

}  // namespace ipmbench
