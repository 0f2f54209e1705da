#include "ipmbench/instances/formats/line_reader.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include <fmt/core.h>

namespace ipmbench {
namespace {

// Small enough to stay in the cache, and to cost a small file few page faults.
constexpr std::size_t kBlock = 1 << 14;

}  // namespace

LineReader::LineReader(std::unique_ptr<ByteStream> raw, std::string label, const ReadLimits& limits)
    : bytes_(decompress(std::move(raw), label)),
      read_text_(decoding(std::bind_front(&ByteStream::read, bytes_.get()), bytes_->opening(), label)),
      label_(std::move(label)),
      limits_(limits),
      buffer_(kBlock + kPadding) {}

bool LineReader::next(std::string_view& line) {
  if (!repeated_.empty()) {
    line = std::exchange(repeated_, {});
    return true;
  }
  const void* line_feed = nullptr;
  while ((line_feed = std::memchr(buffer_.data() + begin_, '\n', end_ - begin_)) == nullptr) {
    if (ended_) return false;
    refill();
  }
  char* const first = buffer_.data() + begin_;
  const std::size_t length = static_cast<const char*>(line_feed) - first;
  check_line_length(length);
  begin_ += length + 1;
  ++line_number_;
  line = {first, length};
  if (!ascii_ && !is_ascii(line)) line = {first, drop_invisible_characters({first, length})};
  return true;
}

void LineReader::repeat(std::string_view line) {
  repeated_ = line;
}

void LineReader::fail_at(std::int64_t line, std::string_view cause) const {
  throw SyntaxError(fmt::format("{}: line {}: {}", label_, std::max<std::int64_t>(line, 1), cause), line);
}

void LineReader::warn(std::string_view warning) {
  std::string message = fmt::format("{}: {}", label_, warning);
  if (std::ranges::find(warnings_, message) == warnings_.end()) warnings_.push_back(std::move(message));
}

void LineReader::check_line_length(std::size_t length) const {
  if (length <= limits_.line_length) return;
  throw InputError(fmt::format("{}: line {}: longer than the limit of {} bytes", label_, line_number_ + 1,
                               limits_.line_length));
}

void LineReader::make_room() {
  std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
  end_ -= std::exchange(begin_, 0);
  check_line_length(end_);
  // Doubling keeps the time spent on one long line linear.
  if (2 * end_ + kPadding > buffer_.size()) buffer_.resize(2 * end_ + kPadding);
}

void LineReader::refill() {
  make_room();
  const std::size_t kept = end_, room = buffer_.size() - kPadding - kept;
  const std::string_view fresh(buffer_.data() + kept, read_text_(buffer_.data() + kept, room));
  total_ += fresh.size();
  enforce_size(total_, limits_.size, label_);
  if (const std::size_t zero = fresh.find('\0'); zero != std::string_view::npos) {
    const auto line = line_number_ + 1 + std::ranges::count(fresh.substr(0, zero), '\n');
    throw InputError(
        fmt::format("{}: line {}: a NUL byte; this is an archive or other binary data, not a model's text",
                    label_, line));
  }
  ascii_ = ascii_ && is_ascii(fresh);
  end_ += fresh.size();
  ended_ = fresh.size() < room;
  if (ended_ && end_ > 0 && buffer_[end_ - 1] != '\n') buffer_[end_++] = '\n';
  end_lines_with_line_feeds(kept > 0 ? kept - 1 : 0);
}

/// A carriage return before a line feed stays, as a blank. One at the very end waits for what follows it.
void LineReader::end_lines_with_line_feeds(std::size_t from) {
  const std::string_view text(buffer_.data(), end_);
  for (std::size_t at = from; (at = text.find('\r', at)) != std::string_view::npos; ++at) {
    if (at + 1 < end_ && text[at + 1] != '\n') buffer_[at] = '\n';
  }
}

}  // namespace ipmbench
