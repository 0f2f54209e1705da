#include "ipmbench/results/file/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "ipmbench/results/file/json_output.hpp"
#include "ipmbench/results/file/json_tree.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"

namespace ipmbench {

using JsonKind = JsonTree::Kind;

JsonValue JsonValue::parse(std::string_view text) {
  return {std::make_shared<JsonTree>(text), 0};
}

void JsonValue::fail(const std::string& cause) const {
  const std::deque<JsonTree::Item>& all = tree_->items;
  std::string place;
  for (std::size_t container = 0; container != index_;) {
    std::size_t child = container + 1, position = 0;
    for (; all[child].end <= index_; ++position) child = all[child].end;
    place += all[container].kind == JsonKind::array
                 ? fmt::format("[{}]", position)
                 : (place.empty() ? "" : ".") + tree_->keys[all[child].key];
    container = child;
  }
  throw InputError(place.empty() ? cause : place + ": " + cause);
}

bool JsonValue::is_null() const {
  return tree_->items[index_].kind == JsonKind::null;
}

bool JsonValue::is_object() const {
  return tree_->items[index_].kind == JsonKind::object;
}

bool JsonValue::is_boolean() const {
  return tree_->items[index_].kind == JsonKind::boolean;
}

bool JsonValue::is_array() const {
  return tree_->items[index_].kind == JsonKind::array;
}

std::optional<JsonValue> JsonValue::find(const std::string& key) const {
  if (!is_object()) fail("expected an object");
  const auto known = tree_->key_indices.find(key);
  if (known == tree_->key_indices.end()) return std::nullopt;
  const std::deque<JsonTree::Item>& all = tree_->items;
  for (std::size_t k = index_ + 1, end = all[index_].end; k < end; k = all[k].end) {
    if (all[k].key == known->second) return JsonValue(tree_, k);
  }
  return std::nullopt;
}

JsonValue JsonValue::at(const std::string& key) const {
  const auto found = find(key);
  if (!found) fail("'" + key + "' is missing");
  return *found;
}

std::vector<JsonValue> JsonValue::children() const {
  std::vector<JsonValue> all;
  for (std::size_t k = index_ + 1; k < tree_->items[index_].end; k = tree_->items[k].end)
    all.push_back({tree_, k});
  return all;
}

std::vector<std::pair<std::string, JsonValue>> JsonValue::members() const {
  if (!is_object()) fail("expected an object");
  std::vector<std::pair<std::string, JsonValue>> all;
  for (const JsonValue& child : children())
    all.emplace_back(tree_->keys[tree_->items[child.index_].key], child);
  return all;
}

std::vector<JsonValue> JsonValue::items() const {
  if (!is_array()) fail("expected an array");
  return children();
}

void JsonValue::allow_only(const std::vector<std::string>& keys) const {
  for (const auto& member : members()) {
    if (std::ranges::find(keys, member.first) == keys.end()) {
      fail(fmt::format("unknown key '{}'; {}", member.first, suggestion(member.first, keys)));
    }
  }
}

std::string JsonValue::text() const {
  const JsonTree::Item& item = tree_->items[index_];
  if (item.kind != JsonKind::text) fail("expected a string");
  return tree_->texts.substr(item.text_begin, item.text_size);
}

double JsonValue::number() const {
  if (tree_->items[index_].kind != JsonKind::number) fail("expected a number");
  return tree_->items[index_].number;
}

std::int64_t JsonValue::count(std::int64_t highest) const {
  const double value = number();
  if (value < 0 || value > static_cast<double>(highest) || value != std::floor(value)) {
    fail(fmt::format("expected a whole number from 0 to {}", highest));
  }
  return static_cast<std::int64_t>(value);
}

bool JsonValue::boolean() const {
  if (!is_boolean()) fail("expected true or false");
  return tree_->items[index_].number != 0;
}

std::string JsonValue::as_argument() const {
  if (is_boolean()) return boolean() ? "true" : "false";
  if (tree_->items[index_].kind == JsonKind::number) return fmt::format("{}", number());
  if (tree_->items[index_].kind != JsonKind::text) fail("expected a string, a number, true or false");
  return text();
}

std::string as_valid_utf8(std::string_view text) {
  if (std::ranges::all_of(text, [](unsigned char letter) { return letter < 128; })) return std::string(text);
  return Json::parse(json_line(text)).get<std::string>();
}

Json json_number(double value, int digits) {
  constexpr double kLargestWhole = 1e15;
  if (digits > 0) {
    const std::string text = fmt::format("{:.{}g}", value, digits);
    std::from_chars(text.data(), text.data() + text.size(), value);
  }
  if (std::abs(value) < kLargestWhole && value == std::floor(value)) return static_cast<std::int64_t>(value);
  return value;
}

std::string json_line(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string json_document(const Json& document, int depth) {
  const bool is_table = document.is_array() && !document.empty() && document.front().is_object();
  if (!is_table && !(document.is_object() && depth > 0)) return json_line(document);
  std::vector<std::string> lines;
  for (const auto& entry : document.items()) {
    lines.push_back(is_table ? json_line(entry.value())
                             : json_line(entry.key()) + ":" + json_document(entry.value(), depth - 1));
  }
  return fmt::format("{}\n{}\n{}", is_table ? '[' : '{', fmt::join(lines, ",\n"), is_table ? ']' : '}');
}

}  // namespace ipmbench
