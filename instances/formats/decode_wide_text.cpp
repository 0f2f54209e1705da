#include <iconv.h>

#include <cerrno>
#include <cstdint>
#include <utility>

#include <fmt/core.h>

#include "ipmbench/instances/formats/byte_stream.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/open_file.hpp"

namespace ipmbench {
namespace {

using namespace std::string_view_literals;

/// By the byte-order mark, else by the zeros around the first character, which is ASCII in a model file.
const char* wide_encoding(std::string_view opening) {
  if (opening.size() < 4) return nullptr;
  if (opening.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (opening.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (opening.starts_with("\xff\xfe")) return "UTF-16LE";
  if (opening.starts_with("\xfe\xff")) return "UTF-16BE";
  std::string zeros;
  for (const char byte : opening.substr(0, 4)) zeros += byte == 0 ? '0' : 'x';
  if (zeros == "x0x0") return "UTF-16LE";
  if (zeros == "0x0x") return "UTF-16BE";
  if (zeros == "x000") return "UTF-32LE";
  return zeros == "000x" ? "UTF-32BE" : nullptr;
}

class Decoder : public ByteStream {
 public:
  Decoder(std::unique_ptr<ByteStream> wide, std::string label, const char* encoding)
      : wide_(std::move(wide)),
        label_(std::move(label)),
        encoding_(encoding),
        state_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(state_) == -1) throw_system_error("decode", label_);
  }
  ~Decoder() override { iconv_close(state_); }
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;

 private:
  std::size_t produce(char* buffer, std::size_t size) override {
    while (decoded_.size() < size && decode_block()) continue;
    const std::size_t count = decoded_.copy(buffer, size);
    decoded_.erase(0, count);
    return count;
  }

  /// Returns false at the end of the stream.
  bool decode_block() {
    constexpr std::size_t kBlock = 1 << 15;
    const std::size_t carried = undecoded_.size();
    undecoded_.resize(carried + kBlock);
    const std::size_t count = wide_->read(undecoded_.data() + carried, kBlock);
    undecoded_.resize(carried + count);

    std::string block(2 * undecoded_.size(), 0);
    char *from = undecoded_.data(), *to = block.data();
    std::size_t left = undecoded_.size(), room = block.size();
    const bool stopped = iconv(state_, &from, &left, &to, &room) == static_cast<std::size_t>(-1);
    // EINVAL is a character that the next block completes.
    if (stopped && (errno != EINVAL || count == 0)) {
      throw InputError(fmt::format("{}: begins as {} text but does not go on so", label_, encoding_));
    }
    undecoded_.erase(0, undecoded_.size() - left);
    decoded_.append(block.data(), to);
    return count > 0;
  }

  std::unique_ptr<ByteStream> wide_;
  std::string label_, undecoded_, decoded_;
  const char* encoding_;
  iconv_t state_;
};

}  // namespace

std::unique_ptr<ByteStream> decode_wide_text(std::unique_ptr<ByteStream> stream, const std::string& label) {
  const char* const encoding = wide_encoding(stream->opening());
  if (encoding == nullptr) return stream;
  return std::make_unique<Decoder>(std::move(stream), label, encoding);
}

}  // namespace ipmbench
