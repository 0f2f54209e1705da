#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

namespace ipmbench {

/// Bytes that are read once, in order. Files are streamed so that no copy of their text is ever held.
class ByteStream {
 public:
  virtual ~ByteStream() = default;

  /// Fills the buffer unless the stream ends first; returns the number of bytes.
  std::size_t read(char* buffer, std::size_t size) {
    const std::size_t ahead = peeked_.copy(buffer, size);
    peeked_.erase(0, ahead);
    return ahead == size ? size : ahead + produce(buffer + ahead, size - ahead);
  }

  /// The first few bytes, which `read` will still deliver. To be called before it.
  std::string_view opening() {
    if (peeked_.empty()) {
      peeked_.resize(kOpeningSize);
      peeked_.resize(produce(peeked_.data(), kOpeningSize));
    }
    return peeked_;
  }

 private:
  static constexpr std::size_t kOpeningSize = 12;

  /// As `read`.
  virtual std::size_t produce(char* buffer, std::size_t size) = 0;

  std::string peeked_;
};

class MemoryStream : public ByteStream {
 public:
  /// Keeps a view of the bytes.
  explicit MemoryStream(std::string_view bytes) : rest_(bytes) {}

 private:
  std::size_t produce(char* buffer, std::size_t size) override {
    const std::size_t count = rest_.copy(buffer, size);
    rest_.remove_prefix(count);
    return count;
  }

  std::string_view rest_;
};

/// Undoes gzip, bzip2 or xz, if the stream begins as one of them. `label` names it in an InputError.
std::unique_ptr<ByteStream> decompress(std::unique_ptr<ByteStream> stream, const std::string& label);

}  // namespace ipmbench
