#pragma once

#include <filesystem>
#include <string>

#include "ipmbench/instances/decode_text.hpp"
#include "ipmbench/results/json.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench {

/// Hands a user's JSON file, in any Unicode encoding, to `interpret`, and names the file in every InputError.
template <class Interpret>
auto read_json_file(const std::filesystem::path& file, Interpret interpret) {
  const std::string text = decode_text(read_file(file), file.string());
  try {
    return interpret(JsonValue::parse(text));
  } catch (const InputError& error) {
    throw InputError(file.string() + ": " + error.what());
  }
}

}  // namespace ipmbench
