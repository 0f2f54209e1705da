#pragma once

#include <string_view>

namespace ipmbench {

/// The instruction set of the vector kernels in use: "sse2", "avx", "avx2", "avx512", "neon" or "generic".
std::string_view kernel_name();

}  // namespace ipmbench
