#include "ipmbench/bench/build_info.hpp"

#include <string_view>

namespace ipmbench {
namespace {

constexpr const char* kCommit =
#include "commit.inc"
    ;

#ifdef __OPTIMIZE__
constexpr bool kOptimized = true;
#else
constexpr bool kOptimized = false;
#endif

constexpr bool kSanitized = std::string_view(IPMBENCH_FLAGS).find("-fsanitize") != std::string_view::npos;

}  // namespace

BuildInfo build_info() {
  return {IPMBENCH_VERSION, kCommit,    IPMBENCH_COMPILER, IPMBENCH_FLAGS,
          IPMBENCH_DATADIR, kOptimized, kSanitized};
}

}  // namespace ipmbench
