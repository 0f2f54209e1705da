#include <cstdlib>

#include <fmt/core.h>

#include "ipmbench/instances/download.hpp"
#include "ipmbench/instances/suites.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

namespace fs = std::filesystem;

std::string environment(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

fs::path data_directory(const DataSource& source) {
  if (!source.directory.empty()) return source.directory;
  if (const fs::path data = environment("IPMBENCH_DATA"); !data.empty()) return data;
  if (const fs::path cache = environment("XDG_CACHE_HOME"); !cache.empty()) return cache / "ipmbench";
  if (const fs::path home = environment("HOME"); !home.empty()) return home / ".cache" / "ipmbench";
  throw InputError("there is no folder for instances: give --data-dir or set IPMBENCH_DATA");
}

std::string address_of(const Instance& instance, const DataSource& source) {
  const std::string mirror = source.mirror.empty() ? environment("IPMBENCH_MIRROR") : source.mirror;
  if (mirror.empty()) return instance.url;
  return fmt::format("{}{}{}/{}", mirror, mirror.ends_with('/') ? "" : "/", instance.set, instance.file);
}

/// The bytes stay in memory until they are verified; the largest instance has a few megabytes.
std::string download_missing(const std::string& address, const fs::path& file) try {
  return download(address);
} catch (const InputError& error) {
  throw InputError(fmt::format("{} is missing, and the download from {} failed: {}", file.string(), address,
                               error.what()));
}

void check_sha256(const Instance& instance, const std::string& found, std::string_view what,
                  std::string_view remedy) {
  if (found == instance.sha256) return;
  throw InputError(fmt::format("{} has the wrong checksum (SHA-256 {}, not {}); {}", what, found,
                               instance.sha256, remedy));
}

}  // namespace

fs::path instance_path(const Instance& instance, const DataSource& source) {
  return instance.file.empty() ? fs::path() : data_directory(source) / instance.set / instance.file;
}

fs::path fetch_instance(const Instance& instance, const DataSource& source) {
  fs::path file = instance_path(instance, source);
  if (file.empty()) return file;
  std::error_code error;
  if (fs::exists(file, error)) {
    check_sha256(instance, sha256_of_file(file), file.string(), "remove it to download it again");
    return file;
  }
  if (source.on_download) source.on_download(instance);
  const std::string address = address_of(instance, source), bytes = download_missing(address, file);
  check_sha256(instance, sha256(bytes), "the download from " + address, "it was not kept");
  fs::create_directories(file.parent_path(), error);
  if (error)
    throw InputError(fmt::format("cannot create {}: {}", file.parent_path().string(), error.message()));
  write_file_atomically(file, bytes);
  return file;
}

}  // namespace ipmbench
