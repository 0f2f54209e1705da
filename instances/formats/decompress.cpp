#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <new>
#include <optional>
#include <span>
#include <utility>

#include <fmt/core.h>

#include "ipmbench/instances/formats/byte_stream.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

using namespace std::string_view_literals;

// Each of the three libraries unpacks one member of a file, through a struct with the same four fields.

struct Gzip {
  static constexpr const char* kName = "gzip";
  static constexpr int kGoesOn = Z_OK, kEnded = Z_STREAM_END, kNoMemory = Z_MEM_ERROR;
  z_stream stream{};

  int open() { return inflateInit2(&stream, 16 + MAX_WBITS); }  // 16 asks for gzip's header and checksum.
  int unpack() { return inflate(&stream, Z_NO_FLUSH); }
  void close() { inflateEnd(&stream); }
};

struct Bzip2 {
  static constexpr const char* kName = "bzip2";
  static constexpr int kGoesOn = BZ_OK, kEnded = BZ_STREAM_END, kNoMemory = BZ_MEM_ERROR;
  bz_stream stream{};

  int open() { return BZ2_bzDecompressInit(&stream, 0, 0); }
  int unpack() { return BZ2_bzDecompress(&stream); }
  void close() { BZ2_bzDecompressEnd(&stream); }
};

struct Xz {
  static constexpr const char* kName = "xz";
  static constexpr int kGoesOn = LZMA_OK, kEnded = LZMA_STREAM_END, kNoMemory = LZMA_MEM_ERROR;
  lzma_stream stream{};

  int open() { return lzma_stream_decoder(&stream, UINT64_MAX, 0); }
  int unpack() { return lzma_code(&stream, LZMA_RUN); }
  void close() { lzma_end(&stream); }
};

/// Reads members one after another. Zeros may follow each, as tapes and block devices leave them.
template <class Library>
class Decompressor : public ByteStream {
 public:
  Decompressor(std::unique_ptr<ByteStream> packed, std::string label)
      : packed_(std::move(packed)), label_(std::move(label)) {}
  ~Decompressor() override { close_member(); }
  Decompressor(const Decompressor&) = delete;
  Decompressor& operator=(const Decompressor&) = delete;

 private:
  static constexpr std::size_t kBlockSize = 1 << 15;

  std::size_t produce(char* buffer, std::size_t size) override {
    std::size_t filled = 0;
    while (filled < size && (member_ || open_member())) {
      filled += unpack({buffer + filled, std::min(size - filled, kBlockSize)});
    }
    return filled;
  }

  bool has_input() {
    if (input_.empty()) input_ = {block_.data(), packed_->read(block_.data(), block_.size())};
    return !input_.empty();
  }

  bool open_member() {
    while (has_input() && input_.front() == 0) input_ = input_.subspan(1);
    if (input_.empty()) return false;
    require_success(member_.emplace().open());
    return true;
  }

  void close_member() {
    if (member_) member_->close();
    member_.reset();
  }

  std::size_t unpack(std::span<char> output) {
    const bool starved = !has_input();
    auto& stream = member_->stream;
    stream.next_in = reinterpret_cast<decltype(stream.next_in)>(input_.data());
    stream.avail_in = input_.size();
    stream.next_out = reinterpret_cast<decltype(stream.next_out)>(output.data());
    stream.avail_out = output.size();
    const int result = member_->unpack();
    input_ = input_.last(stream.avail_in);
    const std::size_t count = output.size() - stream.avail_out;
    if (result == Library::kEnded) {
      close_member();
      return count;
    }
    require_success(result);
    if (starved && count == 0) refuse();
    return count;
  }

  void require_success(int result) const {
    if (result == Library::kNoMemory) throw std::bad_alloc();
    if (result != Library::kGoesOn) refuse();
  }

  [[noreturn]] void refuse() const {
    throw InputError(fmt::format("{}: the {} data is damaged or cut short, or other bytes follow it", label_,
                                 Library::kName));
  }

  std::unique_ptr<ByteStream> packed_;
  std::string label_;
  std::optional<Library> member_;
  std::array<char, kBlockSize> block_;
  std::span<char> input_;  ///< What is left of `block_`.
};

}  // namespace

std::unique_ptr<ByteStream> decompress(std::unique_ptr<ByteStream> stream, const std::string& label) {
  const std::string_view opening = stream->opening();
  if (opening.starts_with("\x1f\x8b")) return std::make_unique<Decompressor<Gzip>>(std::move(stream), label);
  if (opening.starts_with("BZh")) return std::make_unique<Decompressor<Bzip2>>(std::move(stream), label);
  if (opening.starts_with("\xfd\x37zXZ")) return std::make_unique<Decompressor<Xz>>(std::move(stream), label);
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
