#include <ios>
#include <utility>

#include <fmt/core.h>
#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filter/lzma.hpp>

#include "ipmbench/instances/formats/byte_stream.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

namespace io = boost::iostreams;
using namespace std::string_view_literals;

constexpr int kBufferSize = 1 << 15;

/// A ByteStream as a Boost source.
struct Source {
  using char_type = char;
  using category = io::source_tag;

  std::streamsize read(char* buffer, std::streamsize size) const {
    const auto count = static_cast<std::streamsize>(stream->read(buffer, size));
    return count > 0 ? count : -1;
  }

  ByteStream* stream;
};

template <class Filter>
class Decompressor : public ByteStream {
 public:
  template <class... Arguments>
  Decompressor(std::unique_ptr<ByteStream> packed, std::string label, const char* format,
               Arguments... arguments)
      : packed_(std::move(packed)), label_(std::move(label)), format_(format), filter_(arguments...) {}

 private:
  std::size_t produce(char* buffer, std::size_t size) override try {
    Source source{packed_.get()};
    std::size_t filled = 0;
    while (filled < size && !ended_) {
      const std::streamsize count =
          filter_.read(source, buffer + filled, static_cast<std::streamsize>(size - filled));
      ended_ = count < 0;
      if (!ended_) filled += count;
    }
    return filled;
  } catch (const std::ios_base::failure&) {
    throw InputError(
        fmt::format("{}: the {} data is damaged or cut short, or other bytes follow it", label_, format_));
  }

  std::unique_ptr<ByteStream> packed_;
  std::string label_;
  const char* format_;
  Filter filter_;
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<ByteStream> decompress(std::unique_ptr<ByteStream> stream, const std::string& label) {
  const std::string_view opening = stream->opening();
  if (opening.starts_with("\x1f\x8b")) {
    return std::make_unique<Decompressor<io::gzip_decompressor>>(std::move(stream), label, "gzip",
                                                                 io::gzip::default_window_bits, kBufferSize);
  }
  if (opening.starts_with("BZh")) {
    return std::make_unique<Decompressor<io::bzip2_decompressor>>(std::move(stream), label, "bzip2", false,
                                                                  kBufferSize);
  }
  if (opening.starts_with("\xfd\x37zXZ")) {
    return std::make_unique<Decompressor<io::lzma_decompressor>>(std::move(stream), label, "xz", kBufferSize);
  }
  for (const auto& [magic, format] : {std::pair{"PK\x03\x04"sv, "zip"},
                                      {"\x28\xb5\x2f\xfd"sv, "zstd"},
                                      {"\x5d\0\0\x80"sv, "lzma"},
                                      {"7z\xbc\xaf"sv, "7z"},
                                      {"\x1f\x9d"sv, "compress"}}) {
    if (opening.starts_with(magic)) {
      throw InputError(fmt::format("{}: packed with {}; unpack it, or use gzip, bzip2 or xz", label, format));
    }
  }
  return stream;
}

}  // namespace ipmbench
