#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>

namespace ipmbench {

/// A parsed document as a flat list, in which each container is followed by all that it holds. The parser's
/// own tree is several times as large, and aborts the process if memory runs out while it is freed.
struct JsonTree {
  enum class Kind : std::uint8_t { null, boolean, number, text, array, object };
  struct Item {
    Kind kind;
    std::uint32_t key;  ///< Of a member, as an index into `keys`.
    std::uint32_t end;  ///< The index after this item and its contents.
    std::uint32_t text_begin = 0, text_size = 0;
    double number = 0;
  };

  /// Throws InputError with the line and column of a syntax error, and for a key given twice.
  explicit JsonTree(std::string_view json);

  std::deque<Item> items;
  std::string texts;
  std::deque<std::string> keys;
  std::unordered_map<std::string_view, std::uint32_t> key_indices;
};

}  // namespace ipmbench
