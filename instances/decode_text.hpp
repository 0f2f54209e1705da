#pragma once

#include <string>
#include <string_view>

namespace ipmbench {

/// The bytes of a text file as UTF-8, without a byte-order mark. UTF-16 and UTF-32 are detected from the
/// mark, or from a first character in ASCII. `label` names the file in an InputError.
std::string decode_text(std::string_view bytes, const std::string& label);

}  // namespace ipmbench
