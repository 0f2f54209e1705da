#include "ipmbench/results/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "ipmbench/results/json_output.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"

namespace ipmbench {

struct JsonValue::Node {
  std::shared_ptr<const Json> value;  ///< Shares the ownership of the whole document.
  std::string place;

  JsonValue child(const Json& part, std::string part_place) const {
    return JsonValue(std::make_shared<Node>(Node{{value, &part}, std::move(part_place)}));
  }
  JsonValue member(const Json& part, const std::string& key) const {
    return child(part, place.empty() ? key : place + "." + key);
  }
};

JsonValue JsonValue::parse(std::string_view text) {
  constexpr int kDeepest = 64;
  // Windows saves text so, and the parser would report only a bad first byte.
  if (text.substr(0, 4).find('\0') != std::string_view::npos) {
    throw InputError("not valid JSON: it looks like UTF-16 or binary data; save it as UTF-8");
  }
  std::vector<std::set<std::string>> open_objects;
  const auto watch = [&](int depth, Json::parse_event_t event, const Json& parsed) {
    if (depth > kDeepest) throw InputError("the JSON is nested too deeply");
    if (event == Json::parse_event_t::object_start) open_objects.emplace_back();
    if (event == Json::parse_event_t::object_end) open_objects.pop_back();
    if (event == Json::parse_event_t::key && !open_objects.back().insert(parsed.get<std::string>()).second) {
      throw InputError("the key '" + parsed.get<std::string>() + "' is given twice");
    }
    return true;
  };
  try {
    return JsonValue(std::make_shared<Node>(Node{std::make_shared<Json>(Json::parse(text, watch)), ""}));
  } catch (const Json::exception& error) {
    const std::string_view cause = error.what();
    throw InputError(fmt::format("not valid JSON:{}", cause.substr(cause.find(']') + 1, 200)));
  }
}

void JsonValue::fail(const std::string& cause) const {
  throw InputError(node_->place.empty() ? cause : node_->place + ": " + cause);
}

bool JsonValue::is_null() const {
  return node_->value->is_null();
}

bool JsonValue::is_object() const {
  return node_->value->is_object();
}

bool JsonValue::is_boolean() const {
  return node_->value->is_boolean();
}

bool JsonValue::is_array() const {
  return node_->value->is_array();
}

std::optional<JsonValue> JsonValue::find(const std::string& key) const {
  if (!is_object()) fail("expected an object");
  const auto found = node_->value->find(key);
  if (found == node_->value->end()) return std::nullopt;
  return node_->member(*found, key);
}

JsonValue JsonValue::at(const std::string& key) const {
  const auto found = find(key);
  if (!found) fail("'" + key + "' is missing");
  return *found;
}

std::vector<std::pair<std::string, JsonValue>> JsonValue::members() const {
  if (!is_object()) fail("expected an object");
  std::vector<std::pair<std::string, JsonValue>> all;
  for (const auto& entry : node_->value->items()) {
    all.emplace_back(entry.key(), node_->member(entry.value(), entry.key()));
  }
  return all;
}

std::vector<JsonValue> JsonValue::items() const {
  if (!node_->value->is_array()) fail("expected an array");
  std::vector<JsonValue> all;
  for (const Json& item : *node_->value) {
    all.push_back(node_->child(item, fmt::format("{}[{}]", node_->place, all.size())));
  }
  return all;
}

void JsonValue::allow_only(const std::vector<std::string>& keys) const {
  for (const auto& member : members()) {
    if (std::ranges::find(keys, member.first) == keys.end()) {
      fail(fmt::format("unknown key '{}'; {}", member.first, suggestion(member.first, keys)));
    }
  }
}

std::string JsonValue::text() const {
  if (!node_->value->is_string()) fail("expected a string");
  return node_->value->get<std::string>();
}

double JsonValue::number() const {
  if (!node_->value->is_number()) fail("expected a number");
  return node_->value->get<double>();
}

std::int64_t JsonValue::count(std::int64_t highest) const {
  const double value = number();
  if (value < 0 || value > static_cast<double>(highest) || value != std::floor(value)) {
    fail(fmt::format("expected a whole number from 0 to {}", highest));
  }
  return static_cast<std::int64_t>(value);
}

bool JsonValue::boolean() const {
  if (!node_->value->is_boolean()) fail("expected true or false");
  return node_->value->get<bool>();
}

std::string JsonValue::as_argument() const {
  if (node_->value->is_boolean()) return boolean() ? "true" : "false";
  if (node_->value->is_number()) return fmt::format("{}", number());
  if (!node_->value->is_string()) fail("expected a string, a number, true or false");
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
