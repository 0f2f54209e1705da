#pragma once

#include <string>

#include "ipmbench/study/claims/evidence.hpp"

// The study's table set beside ours, as Markdown. Each part says only what the runs show, and is empty
// without them.
namespace ipmbench {

std::string main_finding(const Evidence& study);
std::string side_by_side(const Evidence& study);
std::string worth_of_postponing(const Evidence& study);

}  // namespace ipmbench
