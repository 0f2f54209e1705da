#pragma once

#include <filesystem>
#include <string>

#include "ipmbench/results/file/json.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/unicode.hpp"

namespace ipmbench {

/// Hands a user's JSON file, in any Unicode encoding, to `interpret`, and names the file in every InputError.
template <class Interpret>
auto read_json_file(const std::filesystem::path& file, const SizeLimit& limit, Interpret interpret) {
  return interpret_file(file, limit, [&](std::string text) {
    text = decode_text(text, file.string());
    return interpret(JsonValue::parse(text));
  });
}

}  // namespace ipmbench
