#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// The project's one door to nlohmann/json, which is slow to compile.
namespace ipmbench {

/// A place in a parsed document. Each accessor throws InputError naming the place if the type is wrong.
class JsonValue {
 public:
  /// Throws InputError with the line and column of a syntax error, and for a key given twice.
  static JsonValue parse(std::string_view text);

  bool is_null() const;
  bool is_object() const;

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
  struct Node;
  explicit JsonValue(std::shared_ptr<const Node> node) : node_(std::move(node)) {}
  std::shared_ptr<const Node> node_;
};

/// Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

/// With that many significant digits, or exactly for 0. What is not finite becomes null.
std::string json_number(double value, int digits = 0);

/// The items are JSON text already.
std::string json_array(const std::vector<std::string>& items);
/// Likewise, one item a line.
std::string json_lines(const std::vector<std::string>& items);

/// Builds the text of an object, keeping the keys in order.
class JsonObject {
 public:
  /// The value is JSON text already.
  JsonObject& add(std::string_view key, std::string_view value);
  JsonObject& add_text(std::string_view key, std::string_view text) { return add(key, json_string(text)); }

  std::string line() const;
  /// One member a line.
  std::string lines() const;

 private:
  std::vector<std::string> members_;
};

}  // namespace ipmbench
