#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// Reading JSON without including nlohmann/json, which is slow to compile. json_output.hpp is for writing.
namespace ipmbench {

struct JsonTree;

/// A place in a parsed document. Each accessor throws InputError naming the place if the type is wrong.
class JsonValue {
 public:
  /// Throws InputError with the line and column of a syntax error, and for a key given twice.
  static JsonValue parse(std::string_view text);

  bool is_null() const;
  bool is_object() const;
  bool is_array() const;
  bool is_boolean() const;

  JsonValue at(const std::string& key) const;
  std::optional<JsonValue> find(const std::string& key) const;
  std::vector<std::pair<std::string, JsonValue>> members() const;
  std::vector<JsonValue> items() const;
  /// Throws for any other key, suggesting the nearest.
  void allow_only(const std::vector<std::string>& keys) const;

  std::string text() const;
  double number() const;
  /// A whole number from 0 to `highest`.
  std::int64_t count(std::int64_t highest) const;
  bool boolean() const;
  /// A string, number or truth value as it would be typed on a command line.
  std::string as_argument() const;

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  JsonValue(std::shared_ptr<const JsonTree> tree, std::size_t index)
      : tree_(std::move(tree)), index_(index) {}
  std::vector<JsonValue> children() const;

  std::shared_ptr<const JsonTree> tree_;
  std::size_t index_;
};

/// The text as it comes back from JSON: bytes that are not UTF-8 become U+FFFD.
std::string as_valid_utf8(std::string_view text);

}  // namespace ipmbench
