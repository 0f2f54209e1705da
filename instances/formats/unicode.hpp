#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace ipmbench {

bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);
std::string latin1_to_utf8(std::string_view text);

/// Removes byte-order marks and zero-width spaces, and makes no-break spaces plain, so that two names that
/// look alike are alike. Works in place and returns the new length.
std::size_t drop_invisible_characters(std::span<char> text);

}  // namespace ipmbench
