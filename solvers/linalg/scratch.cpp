#include "ipmbench/solvers/linalg/scratch.hpp"

#include <sys/mman.h>

#include <new>

#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench {
namespace {

// The heap may lie in huge pages, where an unused part costs as much memory as a used one.
constexpr std::size_t kLeastMappedBytes = 256 << 10;

// One side fills only the first part, so only that may have huge pages, and only where it fills them.
void* map_on_demand(std::size_t bytes) {
  void* const memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  madvise(memory, bytes, MADV_NOHUGEPAGE);
  madvise(memory, bytes / kLaneCount, MADV_HUGEPAGE);
  return memory;
}

}  // namespace

Scratch::Scratch(std::size_t size)
    : bytes_(size * sizeof(Lanes)),
      memory_(bytes_ < kLeastMappedBytes ? allocate_aligned(bytes_) : map_on_demand(bytes_)) {}

Scratch::~Scratch() {
  if (bytes_ < kLeastMappedBytes) {
    release_aligned(memory_, bytes_);
  } else {
    munmap(memory_, bytes_);
  }
}

}  // namespace ipmbench
