#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>

namespace ipmbench {

/// A folder for files whose names a command chooses. It keeps a list of them with their checksums. So the
/// next such output removes those that would mislead beside its own, and knows what is the user's work.
class OutputFolder {
 public:
  /// `kind`, such as "report", names the list. Only with `overwrites` is the user's work replaced.
  OutputFolder(std::filesystem::path root, std::string kind, bool overwrites);

  /// Lists a file, such as "figures/phases.svg", that is written later by other means.
  void claim(const std::string& name) { files_[name]; }
  void add(const std::string& name, std::string contents) { files_[name] = std::move(contents); }

  /// Writes the files into a draft folder, has `finish` add the claimed ones there, and only then moves them
  /// into the earlier output's place. It waits for any other writer of the folder. Throws InputError, with no
  /// file changed, if writing fails or would cost the user's work.
  void write(const std::function<void(const std::filesystem::path& draft)>& finish = {}) const;

 private:
  std::filesystem::path root_;
  std::string kind_;
  bool overwrites_;
  std::map<std::string, std::optional<std::string>> files_;
};

}  // namespace ipmbench
