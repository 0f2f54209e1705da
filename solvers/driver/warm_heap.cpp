#include "ipmbench/solvers/driver/warm_heap.hpp"

#include <malloc.h>

#include <cstdlib>
#include <mutex>

namespace ipmbench {

// glibc raises its thresholds to the largest mapped block that was freed, up to 32 MiB. Unlike mallopt, that
// leaves a program's own settings alone.
void keep_heap_warm() {
#ifdef __GLIBC__
  static std::once_flag once;
  std::call_once(once, [] {
    constexpr std::size_t kBlock = 31 << 20;
    if (mallinfo2().keepcost >= kBlock) return;
    void* volatile const block = std::malloc(kBlock);
    std::free(block);
  });
#endif
}

}  // namespace ipmbench
