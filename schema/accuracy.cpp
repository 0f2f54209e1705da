#include "ipmbench/schema/accuracy.hpp"

#include <fmt/core.h>

namespace ipmbench {

std::string accuracy_text(double accuracy) {
  const std::string text = fmt::format("{:.9e}", accuracy);
  const std::size_t mark = text.find('e');
  return fmt::format("{}e{}", text.substr(0, text.find_last_not_of("0.", mark - 1) + 1),
                     std::stoi(text.substr(mark + 1)));
}

}  // namespace ipmbench
