#include "ipmbench/instances/decode_text.hpp"

#include <array>
#include <memory>

#include "ipmbench/instances/formats/byte_stream.hpp"

namespace ipmbench {

std::string decode_text(std::string_view bytes, const std::string& label) {
  const auto stream = decode_wide_text(std::make_unique<MemoryStream>(bytes), label);
  std::string text;
  std::array<char, 4096> block;
  while (const std::size_t count = stream->read(block.data(), block.size())) text.append(block.data(), count);
  constexpr std::string_view kMark = "\xef\xbb\xbf";
  if (text.starts_with(kMark)) text.erase(0, kMark.size());
  return text;
}

}  // namespace ipmbench
