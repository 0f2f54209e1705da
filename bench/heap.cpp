#include "ipmbench/bench/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>

namespace ipmbench {

void reserve_heap_in_huge_pages() {
#ifdef __GLIBC__
  constexpr std::size_t kHugePage = std::size_t{2} << 20;
  constexpr std::size_t kReserve = 256 * kHugePage;  // Addresses only, until they are used.
  constexpr std::size_t kSmallPages = 192 << 10;     // A tiny model is not worth clearing a huge page.
  constexpr int kUsualMappings = 65536;
  if (mallopt(M_TRIM_THRESHOLD, 2 * kReserve) == 0) return;
  mallopt(M_MMAP_MAX, 0);
  char* const reserve = static_cast<char*>(std::malloc(kReserve));
  mallopt(M_MMAP_MAX, kUsualMappings);
  if (reserve == nullptr) return;
  const std::size_t skipped =
      kHugePage - (reinterpret_cast<std::uintptr_t>(reserve) + kSmallPages) % kHugePage;
  madvise(reserve + skipped + kSmallPages, kReserve - 2 * kHugePage, MADV_HUGEPAGE);
  // Shrinking in place hands the rest back to the heap, whose next block then starts where it should.
  [[maybe_unused]] static void* volatile const padding = std::realloc(reserve, skipped);
#endif
}

}  // namespace ipmbench
