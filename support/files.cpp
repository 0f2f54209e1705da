#include "ipmbench/support/files.hpp"

#include <fcntl.h>
#include <sha2.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <chrono>
#include <cstdio>
#include <cstdlib>

#include <fmt/core.h>

#include "ipmbench/support/open_file.hpp"

namespace ipmbench {
namespace {

namespace fs = std::filesystem;

/// In the target's folder, since a rename is atomic only within one file system.
fs::path partial_file_beside(const fs::path& target) {
  static std::atomic<int> serial = 0;
  const auto now = std::chrono::system_clock::now().time_since_epoch().count();
  return target.parent_path() / fmt::format(".ipmbench-{}-{}-{:x}.part", getpid(), serial++, now);
}

/// Makes a rename last through a power cut. The file is whole either way, so a failure is no error.
void sync_folder(const fs::path& folder) {
  const int descriptor = open(folder.empty() ? "." : folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  fsync(descriptor);
  close(descriptor);
}

OpenFile open_for_writing(const fs::path& file, int flags, const std::string& label) {
  const int descriptor = open(file.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666);
  if (descriptor < 0) throw_system_error("write", label);
  return {descriptor, label};
}

}  // namespace

std::string read_file(const fs::path& file, const SizeLimit& limit) {
  return OpenFile(file).read_rest(limit);
}

std::string read_opening(const fs::path& file, std::size_t size) {
  std::string opening(size, 0);
  opening.resize(OpenFile(file).read(opening.data(), size));
  return opening;
}

void write_file_atomically(const fs::path& file, std::string_view contents) {
  // Standard output may be redirected to a regular file, which a rename would take from under the shell.
  if (file == "/dev/stdout") return OpenFile(dup(STDOUT_FILENO), file).write(contents);
  struct stat old {};
  const bool exists = stat(file.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) return open_for_writing(file, 0, file).write(contents);

  const fs::path target = exists ? fs::canonical(file) : file;  // A symbolic link stays one.
  const fs::path partial = partial_file_beside(target);
  OpenFile output = open_for_writing(partial, O_CREAT | O_EXCL, file);
  try {
    if (exists) fchmod(output.descriptor(), old.st_mode & 0777);
    output.write(contents);
    output.sync();
    if (std::rename(partial.c_str(), target.c_str()) != 0) throw_system_error("write", file.string());
  } catch (...) {
    unlink(partial.c_str());
    throw;
  }
  sync_folder(target.parent_path());
}

std::string sha256(std::string_view bytes) {
  std::array<char, SHA256_DIGEST_STRING_LENGTH> digest{};
  return SHA256Data(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), digest.data());
}

std::string sha256_of_file(const fs::path& file) {
  std::array<char, SHA256_DIGEST_STRING_LENGTH> digest{};
  if (SHA256File(file.c_str(), digest.data()) == nullptr) throw_system_error("read", file.string());
  return digest.data();
}

TemporaryFolder::TemporaryFolder() {
  const char* const parent = std::getenv("TMPDIR");
  std::string pattern =
      fmt::format("{}/ipmbench-XXXXXX", parent != nullptr && *parent != 0 ? parent : "/tmp");
  if (mkdtemp(pattern.data()) == nullptr) throw_system_error("create", pattern);
  path_ = fs::absolute(pattern);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

fs::path TemporaryFolder::write(const fs::path& name, std::string_view contents) const {
  const fs::path file = path_ / name;
  std::error_code reported_by_the_write;
  fs::create_directories(file.parent_path(), reported_by_the_write);
  open_for_writing(file, O_CREAT | O_TRUNC, file).write(contents);
  return file;
}

}  // namespace ipmbench
