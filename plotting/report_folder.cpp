#include "ipmbench/plotting/report_folder.hpp"

#include <fmt/core.h>

#include "ipmbench/instances/files.hpp"
#include "ipmbench/instances/input_error.hpp"
#include "ipmbench/instances/text.hpp"

namespace ipmbench {
namespace {

constexpr const char* kList = ".report-files";

}  // namespace

ReportFolder::ReportFolder(std::filesystem::path root) : root_(std::move(root)) {
  if (root_.empty()) throw InputError("the report needs the name of a folder");
  std::error_code error;
  for (const char* const part : {"tables", "figures"}) {
    std::filesystem::create_directories(root_ / part, error);
    if (error)
      throw InputError(
          fmt::format("cannot make the folder {}: {}", (root_ / part).string(), error.message()));
  }
  if (!std::filesystem::is_regular_file(root_ / kList, error)) return;
  const std::string earlier = read_file(root_ / kList);
  for (const std::filesystem::path name : split_at(earlier, '\n')) {
    if (name.parent_path() == "tables" || name.parent_path() == "figures")
      std::filesystem::remove(root_ / name, error);
  }
}

void ReportFolder::claim(const std::string& name) {
  list_ += name + '\n';
  std::error_code ignored;
  std::filesystem::remove(root_ / name, ignored);
}

void ReportFolder::write(const std::string& name, std::string_view contents) {
  claim(name);
  write_file_atomically(root_ / name, contents);
}

void ReportFolder::save_list() const {
  write_file_atomically(root_ / kList, list_);
}

}  // namespace ipmbench
