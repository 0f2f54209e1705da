#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace ipmbench {

/// Where a report goes. It keeps a list of the tables and figures in it, so that the next report can remove
/// those, which would mislead beside its own, and leave the user's files alone. Failures throw InputError.
class ReportFolder {
 public:
  /// Makes the folder with tables/ and figures/, and removes the files of an earlier report.
  explicit ReportFolder(std::filesystem::path root);

  /// Lists a file, such as "figures/phases.svg", that another program is to write, and removes any old one.
  void claim(const std::string& name);
  void write(const std::string& name, std::string_view contents);
  void save_list() const;

 private:
  std::filesystem::path root_;
  std::string list_;
};

}  // namespace ipmbench
