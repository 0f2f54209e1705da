#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>

namespace ipmbench {

/// Where a report goes. It keeps a list of the files in it, so that the next report can remove those, which
/// would mislead beside its own, and leave the user's files alone.
class ReportFolder {
 public:
  explicit ReportFolder(std::filesystem::path root) : root_(std::move(root)) {}

  /// Lists a file, such as "figures/phases.svg", that is written later by other means.
  void claim(const std::string& name) { files_[name]; }
  void add(const std::string& name, std::string contents) { files_[name] = std::move(contents); }

  /// Writes the files into a draft folder, has `finish` add the claimed ones there, and only then moves them
  /// into the earlier report's place. Throws InputError, with no file changed, if writing fails or one of the
  /// names is taken by a file that no report wrote.
  void write(const std::function<void(const std::filesystem::path& draft)>& finish = {}) const;

 private:
  std::filesystem::path root_;
  std::map<std::string, std::optional<std::string>> files_;
};

}  // namespace ipmbench
