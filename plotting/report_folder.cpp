#include "ipmbench/plotting/report_folder.hpp"

#include <fmt/core.h>

#include <set>

#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

constexpr const char* kList = ".report-files";

std::set<std::string> listed_files(const std::filesystem::path& root) {
  std::set<std::string> names;
  std::error_code absent;
  if (!std::filesystem::is_regular_file(root / kList, absent)) return names;
  const std::string list = read_file(root / kList);
  for (const std::filesystem::path name : split_at(list, '\n')) {
    if (name == "index.html" || name.parent_path() == "tables" || name.parent_path() == "figures")
      names.insert(name);
  }
  return names;
}

}  // namespace

void ReportFolder::write() const {
  if (root_.empty()) throw InputError("the report needs the name of a folder");
  const std::set<std::string> earlier = listed_files(root_);
  std::error_code error;
  std::string list;
  for (const auto& [name, contents] : files_) {
    if (!earlier.contains(name) && exists(symlink_status(root_ / name, error))) {
      throw InputError(fmt::format("will not write over {}, which no report wrote; choose another folder",
                                   (root_ / name).string()));
    }
    list += name + '\n';
  }
  for (const char* const part : {"tables", "figures"}) {
    std::filesystem::create_directories(root_ / part, error);
    if (error)
      throw InputError(
          fmt::format("cannot make the folder {}: {}", (root_ / part).string(), error.message()));
  }
  for (const std::string& name : earlier) std::filesystem::remove(root_ / name, error);
  write_file_atomically(root_ / kList, list);
  for (const auto& [name, contents] : files_) {
    if (contents) write_file_atomically(root_ / name, *contents);
  }
}

}  // namespace ipmbench
