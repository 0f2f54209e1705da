#include "ipmbench/schema/names.hpp"

#include <fmt/core.h>

#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {

std::string_view EnumNames::at(std::size_t place) const {
  return trim_blanks(split_at(list, ',').at(place));
}

std::size_t EnumNames::place_of(std::string_view name) const {
  const std::vector<std::string_view> names = split_at(list, ',');
  for (std::size_t place = 0; place < names.size(); ++place) {
    if (trim_blanks(names[place]) == name) return place;
  }
  throw InputError(fmt::format("unknown {} '{}'; the choices are {}", subject, name, list));
}

}  // namespace ipmbench
