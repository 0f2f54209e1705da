#include "ipmbench/instances/formats/mps_fields.hpp"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include <algorithm>
#include <bit>
#include <cstdint>

#include "ipmbench/instances/formats/line_reader.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

constexpr std::size_t kWindow = 64;
static_assert(kWindow <= LineReader::kPadding);

/// Bit k is set if byte k of the window is above the space. A loop with a branch a byte would mispredict
/// at the edge of every word.
std::uint64_t visible_bytes(const char* window) {
  std::uint64_t bits = 0;
#ifdef __SSE2__
  for (std::size_t at = 0; at < kWindow; at += 16) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(window + at));
    const __m128i visible = _mm_cmpeq_epi8(_mm_max_epu8(bytes, _mm_set1_epi8(' ' + 1)), bytes);
    bits |= static_cast<std::uint64_t>(_mm_movemask_epi8(visible)) << at;
  }
#else
  for (std::size_t at = 0; at < kWindow; ++at) {
    bits |= static_cast<std::uint64_t>(static_cast<unsigned char>(window[at]) > ' ') << at;
  }
#endif
  return bits;
}

}  // namespace

void split_free(std::string_view line, MpsFields& fields) {
  int count = 0;
  const char* word = nullptr;  // The start of a word whose end is still to come.
  for (std::size_t offset = 0; offset <= line.size(); offset += kWindow) {
    const char* const window = line.data() + offset;
    std::uint64_t visible = visible_bytes(window);
    if (line.size() - offset < kWindow) visible &= (std::uint64_t{1} << (line.size() - offset)) - 1;
    for (std::uint64_t edges = visible ^ (visible << 1 | (word != nullptr)); edges != 0; edges &= edges - 1) {
      const char* const edge = window + std::countr_zero(edges);
      if (word != nullptr && count < MpsFields::kCapacity) fields.words[count++] = {word, edge};
      word = word == nullptr ? edge : nullptr;
    }
  }
  fields.count = count;
}

bool split_fixed(std::string_view line, MpsFields& fields) {
  struct Field {
    std::size_t begin, end, next;
  };
  // A number may run on into the gap after its field.
  static constexpr std::array<Field, 6> kFields = {
      {{1, 3, 4}, {4, 12, 14}, {14, 22, 24}, {24, 38, 39}, {39, 47, 49}, {49, 71, 72}}};
  const auto piece = [&](std::size_t begin, std::size_t end) {
    return trim_blanks(line.substr(std::min(begin, line.size()), end - begin));
  };

  fields.count = 0;
  if (!piece(0, 1).empty()) return false;
  for (const Field& field : kFields) {
    const std::string_view word = piece(field.begin, field.end);
    if (word.starts_with('$') && field.begin >= 14) break;
    if (!piece(field.end, field.next).empty() || word.find('\t') != std::string_view::npos) return false;
    if (!word.empty()) fields.words[fields.count++] = word;
  }
  return true;
}

}  // namespace ipmbench
