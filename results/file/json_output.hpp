#pragma once

#include <nlohmann/json.hpp>
#include <string>

// For the few files that write JSON. What is not finite is written as null.
namespace ipmbench {

using Json = nlohmann::ordered_json;

/// With that many significant digits, or exactly for 0. A whole number is written without a fraction.
Json json_number(double value, int digits = 0);

/// On one line. Bytes that are not UTF-8 become U+FFFD.
std::string json_line(const Json& value);

/// Laid out to read well in a diff: a line for each member down to that depth, and for each object in a list.
std::string json_document(const Json& document, int depth = 1);

}  // namespace ipmbench
