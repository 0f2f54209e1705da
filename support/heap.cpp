#include "ipmbench/support/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <mutex>

namespace ipmbench {

void reserve_heap_in_huge_pages([[maybe_unused]] std::size_t most_bytes) {
#ifdef __GLIBC__
  constexpr std::size_t kHugePage = std::size_t{2} << 20;
  constexpr std::size_t kSmallPages = 192 << 10;  // A tiny model is not worth clearing a huge page.
  constexpr int kUsualMappings = 65536;
  constexpr int kNeverTrim = -1;
  // Only addresses, until they are used.
  const std::size_t memory = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  const std::size_t size = std::min(most_bytes, memory / 4 / kHugePage * kHugePage);
  if (mallopt(M_TRIM_THRESHOLD, kNeverTrim) == 0) return;
  mallopt(M_MMAP_MAX, 0);
  char* const reserve = static_cast<char*>(std::malloc(size));
  mallopt(M_MMAP_MAX, kUsualMappings);
  if (reserve == nullptr) return;
  const std::size_t skipped =
      kHugePage - (reinterpret_cast<std::uintptr_t>(reserve) + kSmallPages) % kHugePage;
  madvise(reserve + skipped + kSmallPages, size - 2 * kHugePage, MADV_HUGEPAGE);
#ifdef MADV_POPULATE_WRITE
  // Nearly every solve uses the small pages, and one call costs less than a fault for each.
  madvise(reserve + skipped, kSmallPages, MADV_POPULATE_WRITE);
#endif
  // Shrinking in place hands the rest back to the heap, whose next block then starts where it should.
  [[maybe_unused]] static void* volatile const padding = std::realloc(reserve, skipped);
#endif
}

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
