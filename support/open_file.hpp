#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "ipmbench/support/input_limits.hpp"

namespace ipmbench {

/// Owns a file descriptor. Every failure throws InputError naming the file and the system's reason.
class OpenFile {
 public:
  /// Takes over what `open` or its like returned, reporting errno if that was a failure.
  OpenFile(int descriptor, std::string label);
  /// Opens for reading; "-" is standard input.
  explicit OpenFile(const std::filesystem::path& file);
  ~OpenFile();
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;

  int descriptor() const { return descriptor_; }
  const std::string& label() const { return label_; }

  /// Whether this is a regular file read from its start, so that `rewind` may be used.
  bool can_rewind() const;
  void rewind();
  /// In bytes; 0 for what is not a regular file.
  std::size_t size() const;

  /// Fills the buffer unless the file ends first; returns the number of bytes.
  std::size_t read(char* buffer, std::size_t size);
  /// A file beyond the limit is refused unread, and a stream soon after it.
  std::string read_rest(const SizeLimit& limit = kAnyFile);

  void write(std::string_view bytes);
  /// Waits until what was written is on the disk.
  void sync();

 private:
  int descriptor_;
  std::string label_;
};

/// Unlike a pipe, a file in memory never blocks a child, and unlike one on a disk it is never left behind.
OpenFile memory_file();

/// Throws SystemError "cannot ACTION LABEL: reason", with the reason from errno.
[[noreturn]] void throw_system_error(std::string_view action, std::string_view label);

}  // namespace ipmbench
