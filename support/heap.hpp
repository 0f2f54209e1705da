#pragma once

#include <cstddef>

namespace ipmbench {

/// Has malloc serve this thread from huge pages where the system offers them. A single solve touches most of
/// its memory only once or twice, and with small pages the faults can cost as much as the arithmetic.
/// Not for a process that forks under a memory limit, which would count the reserve.
void reserve_heap_in_huge_pages(std::size_t most_bytes = std::size_t{4} << 30);

/// Has malloc keep what a solve frees for the next. Otherwise it returns memory to the system or not by the
/// accidents of the heap's layout, and the page faults move the time of a small solve by up to 40%.
void keep_heap_warm();

}  // namespace ipmbench
