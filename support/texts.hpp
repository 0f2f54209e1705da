#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ipmbench {

using Texts = std::vector<std::string>;

inline std::string joined(const Texts& texts, std::string_view separator) {
  std::string result;
  for (const std::string& text : texts) result.append(&text == texts.data() ? "" : separator).append(text);
  return result;
}

/// The text that `write` gives for each of the items.
template <typename Item, typename Write>
Texts written(const std::vector<Item>& items, Write write) {
  Texts texts;
  for (const Item& item : items) texts.push_back(write(item));
  return texts;
}

}  // namespace ipmbench
