#pragma once

#include <cstddef>
#include <string_view>

// An enumeration gets its names in flags and files from a function `names_of` beside it.
namespace ipmbench {

struct EnumNames {
  std::string_view subject;  ///< What a message calls a value.
  std::string_view list;     ///< In the order of the enumerators, with ", " between them.

  std::string_view at(std::size_t place) const;
  /// Throws InputError, which lists the choices, for an unknown name.
  std::size_t place_of(std::string_view name) const;
};

template <class Enum>
concept HasNames = requires(Enum value) {
  names_of(value);
};

template <HasNames Enum>
std::string_view to_string(Enum value) {
  return names_of(value).at(static_cast<std::size_t>(value));
}

template <HasNames Enum>
Enum parse_name(std::string_view name) {
  return static_cast<Enum>(names_of(Enum{}).place_of(name));
}

}  // namespace ipmbench
