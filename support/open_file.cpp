#include "ipmbench/support/open_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <utility>

#include <fmt/core.h>

#include "ipmbench/support/input_error.hpp"

namespace ipmbench {

OpenFile memory_file() {
  return {memfd_create("ipmbench", MFD_CLOEXEC), "a file in memory"};
}

void throw_system_error(std::string_view action, std::string_view label) {
  throw SystemError(fmt::format("cannot {} {}: {}", action, label, std::strerror(errno)));
}

OpenFile::OpenFile(int descriptor, std::string label) : descriptor_(descriptor), label_(std::move(label)) {
  if (descriptor_ < 0) throw_system_error("open", label_);
}

OpenFile::OpenFile(const std::filesystem::path& file)
    : OpenFile(
          file == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(file.c_str(), O_RDONLY | O_CLOEXEC),
          file == "-" ? "standard input" : file.string()) {}

OpenFile::~OpenFile() {
  close(descriptor_);
}

std::size_t OpenFile::size() const {
  struct stat status {};
  return fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
}

bool OpenFile::can_rewind() const {
  return size() > 0 && lseek(descriptor_, 0, SEEK_CUR) == 0;
}

void OpenFile::rewind() {
  if (lseek(descriptor_, 0, SEEK_SET) != 0) throw_system_error("read", label_);
}

std::size_t OpenFile::read(char* buffer, std::size_t size) {
  std::size_t filled = 0;
  while (filled < size) {
    const ssize_t count = ::read(descriptor_, buffer + filled, size - filled);
    if (count == 0) break;
    if (count < 0 && errno != EINTR) throw_system_error("read", label_);
    if (count > 0) filled += count;
  }
  return filled;
}

std::string OpenFile::read_rest(const SizeLimit& limit) {
  constexpr std::size_t kBlock = 1 << 16;
  limit.enforce(size(), label_);
  std::string bytes;
  bytes.reserve(size() + kBlock);
  for (std::size_t count = kBlock; count == kBlock;) {
    const std::size_t filled = bytes.size();
    bytes.resize(filled + kBlock);
    count = read(bytes.data() + filled, kBlock);
    bytes.resize(filled + count);
    limit.enforce(bytes.size(), label_);
  }
  return bytes;
}

void OpenFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) throw_system_error("write", label_);
    if (count > 0) bytes.remove_prefix(count);
  }
}

void OpenFile::sync() {
  // EINVAL comes from a file system that has nothing to synchronize.
  if (fsync(descriptor_) != 0 && errno != EINVAL) throw_system_error("write", label_);
}

}  // namespace ipmbench
