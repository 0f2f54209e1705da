#include "ipmbench/results/file/json_tree.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "ipmbench/results/file/json_output.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/input_limits.hpp"

namespace ipmbench {
namespace {

class TreeBuilder final : public Json::json_sax_t {
  using Kind = JsonTree::Kind;

 public:
  explicit TreeBuilder(JsonTree& tree) : tree_(tree) {}

  bool null() override { return add(Kind::null); }
  bool boolean(bool value) override { return add(Kind::boolean, value ? 1 : 0); }
  bool number_integer(number_integer_t value) override {
    return add(Kind::number, static_cast<double>(value));
  }
  bool number_unsigned(number_unsigned_t value) override {
    return add(Kind::number, static_cast<double>(value));
  }
  bool number_float(double value, const std::string& /*text*/) override { return add(Kind::number, value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_array(std::size_t /*size*/) override { return open(Kind::array); }
  bool start_object(std::size_t /*size*/) override { return open(Kind::object); }

  bool string(std::string& text) override {
    add(Kind::text);
    tree_.items.back().text_begin = tree_.texts.size();
    tree_.items.back().text_size = text.size();
    tree_.texts += text;
    return true;
  }

  bool key(std::string& name) override {
    auto known = tree_.key_indices.find(name);
    if (known == tree_.key_indices.end()) {
      const std::size_t index = tree_.keys.size();
      known = tree_.key_indices.emplace(tree_.keys.emplace_back(name), index).first;
    }
    key_ = known->second;
    return true;
  }

  bool end_array() override {
    tree_.items[open_.back()].end = tree_.items.size();
    open_.pop_back();
    return true;
  }

  bool end_object() override {
    std::vector<std::uint32_t> keys;
    for (std::size_t k = open_.back() + 1; k < tree_.items.size(); k = tree_.items[k].end)
      keys.push_back(tree_.items[k].key);
    std::ranges::sort(keys);
    if (const auto twice = std::ranges::adjacent_find(keys); twice != keys.end())
      throw InputError("the key '" + tree_.keys[*twice] + "' is given twice");
    return end_array();
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const Json::exception& error) override {
    const std::string_view cause = error.what();
    throw InputError(fmt::format("not valid JSON:{}", cause.substr(cause.find(']') + 1, 200)));
  }

 private:
  bool add(Kind kind, double number = 0) {
    const auto end = static_cast<std::uint32_t>(tree_.items.size() + 1);
    tree_.items.push_back({.kind = kind, .key = key_, .end = end, .number = number});
    return true;
  }

  bool open(Kind kind) {
    constexpr std::size_t kDeepest = 64;
    if (open_.size() == kDeepest)
      throw InputError(fmt::format("the JSON is nested too deeply, beyond the limit of {} levels", kDeepest));
    open_.push_back(tree_.items.size());
    return add(kind);
  }

  JsonTree& tree_;
  std::vector<std::size_t> open_;
  std::uint32_t key_ = 0;
};

}  // namespace

JsonTree::JsonTree(std::string_view json) {
  kAnyFile.enforce(json.size(), "the JSON");
  // Windows saves text so, and the parser would report only a bad first byte.
  if (json.substr(0, 4).find('\0') != std::string_view::npos)
    throw InputError("not valid JSON: it looks like UTF-16 or binary data; save it as UTF-8");
  TreeBuilder builder(*this);
  Json::sax_parse(json, &builder);
}

}  // namespace ipmbench
