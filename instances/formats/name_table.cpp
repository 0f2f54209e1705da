#include "ipmbench/instances/formats/name_table.hpp"

namespace ipmbench {

std::pair<int, bool> NameTable::insert(std::string_view name) {
  const std::uint32_t name_hash = hash(name);
  Slot& slot = slots_[slot_of(name, name_hash)];
  if (slot.index != kAbsent) return {slot.index, false};
  slot = {name_hash, size()};
  characters_ += name;
  start_.push_back(characters_.size());
  if (4 * start_.size() > 3 * slots_.size()) grow();
  return {size() - 1, true};
}

void NameTable::grow() {
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot slot : old) {
    if (slot.index == kAbsent) continue;
    std::size_t at = slot.hash & mask;
    while (slots_[at].index != kAbsent) at = (at + 1) & mask;
    slots_[at] = slot;
  }
}

std::vector<std::string> NameTable::names() const {
  std::vector<std::string> result;
  result.reserve(size());
  for (int index = 0; index < size(); ++index) result.emplace_back((*this)[index]);
  return result;
}

}  // namespace ipmbench
