#pragma once

#include <filesystem>
#include <new>
#include <string>
#include <string_view>

#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/input_limits.hpp"

// Every function here throws InputError naming the file and the system's reason.
namespace ipmbench {

/// The bytes of a file; "-" is standard input.
std::string read_file(const std::filesystem::path& file, const SizeLimit& limit = kAnyFile);

/// Its first bytes, or all if it is shorter.
std::string read_opening(const std::filesystem::path& file, std::size_t size);

/// Hands the bytes to `interpret`, and names the file in every error, even where memory runs out.
template <class Interpret>
auto interpret_file(const std::filesystem::path& file, const SizeLimit& limit, Interpret interpret) try {
  std::string bytes = read_file(file, limit);
  try {
    return interpret(std::move(bytes));
  } catch (const InputError& error) {
    const std::string named = file.string() + ": ";
    throw InputError(std::string_view(error.what()).starts_with(named) ? error.what() : named + error.what());
  }
} catch (const std::bad_alloc&) {
  throw SystemError(file.string() + ": out of memory before the end of the file or " + limit.text());
}

/// Creates or replaces a file so that, whatever happens, it holds either its old or its new contents.
/// A device or a pipe, such as /dev/stdout, is written in place.
void write_file_atomically(const std::filesystem::path& file, std::string_view contents);

/// In lower-case hexadecimal. Hashing takes as long as reading a model, so ask only when it is needed.
std::string sha256(std::string_view bytes);
std::string sha256_of_file(const std::filesystem::path& file);

/// A new, empty folder in the system's temporary folder, removed with its contents on destruction.
class TemporaryFolder {
 public:
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(const std::filesystem::path& name) const { return path_ / name; }

  /// Writes a file in the folder, making subfolders as needed, and returns its path.
  std::filesystem::path write(const std::filesystem::path& name, std::string_view contents) const;

 private:
  std::filesystem::path path_;
};

}  // namespace ipmbench
