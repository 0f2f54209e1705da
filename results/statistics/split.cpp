#include "ipmbench/results/statistics/split.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <vector>

#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

/// Whether the piece is the key followed by a number, which is then stored.
template <typename Number>
bool read_after(std::string_view key, std::string_view piece, Number& number) {
  if (!piece.starts_with(key)) return false;
  const char* const end = piece.data() + piece.size();
  const std::from_chars_result parsed = std::from_chars(piece.data() + key.size(), end, number);
  return parsed.ec == std::errc{} && parsed.ptr == end;
}

}  // namespace

bool Split::contains(std::string_view instance_name) const {
  constexpr int kHexDigits = 8;
  const std::string hash = sha256(fmt::format("{}:{}", seed, instance_name));
  const auto leading = static_cast<double>(std::stoull(hash.substr(0, kHexDigits), nullptr, 16));
  return (std::ldexp(leading, -4 * kHexDigits) < share) == (part == Part::tuning);
}

Split parse_split(std::string_view text) {
  const std::vector<std::string_view> pieces = split_at(text, ':');
  Split split{pieces.front() == "test" ? Split::Part::test : Split::Part::tuning};
  bool good = pieces.front() == "test" || pieces.front() == "tuning";
  for (std::size_t piece = 1; good && piece < pieces.size(); ++piece) {
    good = read_after("seed=", pieces[piece], split.seed) || read_after("share=", pieces[piece], split.share);
  }
  if (!good || !(split.share > 0 && split.share < 1)) {
    throw InputError(fmt::format("a split is {}, with a whole seed and a share between 0 and 1, not {}",
                                 kSplitSyntax, quote_excerpt(text)));
  }
  return split;
}

std::string to_string(const Split& split) {
  return fmt::format("{}:seed={}:share={}", split.part == Split::Part::test ? "test" : "tuning", split.seed,
                     split.share);
}

}  // namespace ipmbench
