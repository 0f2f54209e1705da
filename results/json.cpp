#include "ipmbench/results/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>

#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"

namespace ipmbench {

using Json = nlohmann::ordered_json;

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
      fail(fmt::format("unknown key '{}'; did you mean '{}'?", member.first,
                       nearest_name(member.first, keys)));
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
  if (node_->value->is_number()) return json_number(number());
  if (!node_->value->is_string()) fail("expected a string, a number, true or false");
  return text();
}

std::string json_string(std::string_view text) {
  return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string json_number(double value, int digits) {
  if (!std::isfinite(value)) return "null";
  return digits == 0 ? fmt::format("{}", value) : fmt::format("{:.{}g}", value, digits);
}

std::string json_array(const std::vector<std::string>& items) {
  return fmt::format("[{}]", fmt::join(items, ","));
}

std::string json_lines(const std::vector<std::string>& items) {
  return items.empty() ? "[]" : fmt::format("[\n{}\n]", fmt::join(items, ",\n"));
}

JsonObject& JsonObject::add(std::string_view key, std::string_view value) {
  members_.push_back(json_string(key).append(":").append(value));
  return *this;
}

std::string JsonObject::line() const {
  return fmt::format("{{{}}}", fmt::join(members_, ","));
}

std::string JsonObject::lines() const {
  return fmt::format("{{\n{}\n}}", fmt::join(members_, ",\n"));
}

}  // namespace ipmbench
