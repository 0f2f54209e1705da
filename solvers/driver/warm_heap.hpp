#pragma once

namespace ipmbench {

/// Has malloc keep what a solve frees for the next. Otherwise it returns memory to the system or not by the
/// accidents of the heap's layout, and the page faults move the time of a small solve by up to 40%.
void keep_heap_warm();

}  // namespace ipmbench
