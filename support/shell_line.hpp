#pragma once

#include <string>
#include <vector>

namespace ipmbench {

/// The words as a line that a POSIX shell splits back into them.
std::string shell_line(const std::vector<std::string>& words);

}  // namespace ipmbench
