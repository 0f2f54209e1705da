#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ipmbench {

/// Numbers names in the order of their arrival. Open addressing over one block of characters, since
/// looking up names is most of the work of reading a model.
class NameTable {
 public:
  static constexpr int kAbsent = -1;

  int size() const { return static_cast<int>(start_.size()) - 1; }
  std::string_view operator[](int index) const {
    return {characters_.data() + start_[index], start_[index + 1] - start_[index]};
  }

  int find(std::string_view name) const { return slots_[slot_of(name, hash(name))].index; }
  bool contains(std::string_view name) const { return find(name) != kAbsent; }

  /// The name's number, and whether it is new.
  std::pair<int, bool> insert(std::string_view name);

  /// Sets aside address space for that many short names, which costs nothing until it is used.
  void reserve(std::size_t count) {
    characters_.reserve(12 * count);
    start_.reserve(count);
  }

  std::vector<std::string> names() const;

 private:
  struct Slot {
    std::uint32_t hash = 0;
    int index = kAbsent;
  };

  template <class Word>
  static std::uint64_t load(const char* bytes) {
    Word word;
    std::memcpy(&word, bytes, sizeof word);
    return word;
  }

  static std::uint32_t hash(std::string_view name) {
    const auto mix = [](std::uint64_t value) {
      value *= 0x9e3779b97f4a7c15;
      return value ^ (value >> 32);
    };
    std::uint64_t state = name.size();
    for (; name.size() > 8; name.remove_prefix(8)) state = mix(state ^ load<std::uint64_t>(name.data()));
    std::uint64_t tail = 0;
    if (name.size() >= 4) {
      tail = load<std::uint32_t>(name.data()) << 32 | load<std::uint32_t>(name.data() + name.size() - 4);
    } else {
      for (const unsigned char byte : name) tail = tail << 8 | byte;
    }
    return static_cast<std::uint32_t>(mix(mix(state + tail)));
  }

  /// The slot that holds the name, or the empty one where it belongs.
  std::size_t slot_of(std::string_view name, std::uint32_t name_hash) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t at = name_hash & mask;; at = (at + 1) & mask) {
      const Slot slot = slots_[at];
      if (slot.index == kAbsent || (slot.hash == name_hash && (*this)[slot.index] == name)) return at;
    }
  }

  void grow();

  std::vector<Slot> slots_ = std::vector<Slot>(256);
  std::string characters_;
  std::vector<std::size_t> start_ = {0};
};

}  // namespace ipmbench
