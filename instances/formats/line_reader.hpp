#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/instances/formats/byte_stream.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/input_limits.hpp"
#include "ipmbench/support/unicode.hpp"

namespace ipmbench {

/// A fault in the text of a model, as against one in getting at the text.
struct SyntaxError : InputError {
  SyntaxError(const std::string& message, std::int64_t at_line) : InputError(message), line(at_line) {}

  std::int64_t line;
};

inline void enforce_size(std::size_t size, std::size_t limit, const std::string& label) {
  SizeLimit{kModelFile.kind, limit}.enforce(size, label);
}

/// The lines of a model file, whatever its compression, encoding and line ending, and the messages about
/// them.
class LineReader {
 public:
  /// This many bytes past the end of a line may be loaded, though they mean nothing.
  static constexpr std::size_t kPadding = 64;

  LineReader(std::unique_ptr<ByteStream> raw, std::string label, const ReadLimits& limits);

  /// Gives the next line, valid until the next call; false at the end. Throws InputError past a limit.
  bool next(std::string_view& line);
  /// Makes `next` give its last line, which must not be empty, again.
  void repeat(std::string_view line);

  std::int64_t line_number() const { return line_number_; }
  /// Whether everything read so far was ASCII.
  bool ascii() const { return ascii_; }

  /// Throws SyntaxError for the current line, or for the given one.
  [[noreturn]] void fail(std::string_view cause) const { fail_at(line_number_, cause); }
  [[noreturn]] void fail_at(std::int64_t line, std::string_view cause) const;

  /// Notes a warning, unless it has been noted already.
  void warn(std::string_view warning);
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  void refill();
  void make_room();
  void end_lines_with_line_feeds(std::size_t from);
  void check_line_length(std::size_t length) const;

  std::unique_ptr<ByteStream> bytes_;
  ReadBytes read_text_;
  std::string label_;
  ReadLimits limits_;
  std::vector<char> buffer_;
  std::size_t begin_ = 0, end_ = 0;  ///< The part of the buffer that has not been given out.
  std::size_t total_ = 0;
  std::int64_t line_number_ = 0;
  bool ended_ = false, ascii_ = true;
  std::string_view repeated_;
  std::vector<std::string> warnings_;
};

}  // namespace ipmbench
