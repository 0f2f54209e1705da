#include "ipmbench/plotting/report_folder.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <set>

#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/open_file.hpp"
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

std::string list_of(const std::set<std::string>& names) {
  std::string list;
  for (const std::string& name : names) list += name + '\n';
  return list;
}

void make_subfolders(const std::filesystem::path& root) {
  for (const char* const part : {"tables", "figures"}) {
    std::error_code error;
    std::filesystem::create_directories(root / part, error);
    if (error)
      throw InputError(fmt::format("cannot make the folder {}: {}", (root / part).string(), error.message()));
  }
}

/// Within the report's folder, since a rename works only within one file system. One that a killed report
/// left is cleared away.
class Draft {
 public:
  explicit Draft(const std::filesystem::path& root) : root_(root), path_(root / ".report-draft") {
    discard();
    make_subfolders(path_);
  }
  ~Draft() { discard(); }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  const std::filesystem::path& path() const { return path_; }

  /// A name that the draft lacks is removed from the report.
  void publish(const std::string& name, const std::string& as) const {
    std::error_code error;
    if (exists(path_ / name)) {
      std::filesystem::rename(path_ / name, root_ / as, error);
    } else {
      std::filesystem::remove(root_ / as, error);
    }
    if (error) throw InputError(fmt::format("cannot replace {}: {}", (root_ / as).string(), error.message()));
  }

 private:
  void discard() const {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  std::filesystem::path root_, path_;
};

}  // namespace

void ReportFolder::write(const std::function<void(const std::filesystem::path&)>& finish) const {
  if (root_.empty()) throw InputError("the report needs the name of a folder");
  std::set<std::string> ours, either = listed_files(root_);
  for (const auto& entry : files_) {
    std::error_code absent;
    ours.insert(entry.first);
    if (either.insert(entry.first).second && exists(symlink_status(root_ / entry.first, absent))) {
      throw InputError(fmt::format("will not write over {}, which no report wrote; choose another folder",
                                   (root_ / entry.first).string()));
    }
  }
  const Draft draft(root_);
  for (const auto& [name, contents] : files_) {
    if (contents) write_file_atomically(draft.path() / name, *contents);
  }
  if (finish) finish(draft.path());
  write_file_atomically(draft.path() / "either", list_of(either));
  write_file_atomically(draft.path() / "ours", list_of(ours));
  make_subfolders(root_);
  for (const char* const part : {"tables", "figures"}) {
    if (access((root_ / part).c_str(), W_OK) != 0) throw_system_error("write", (root_ / part).string());
  }

  // Only renames are left. Meanwhile the list has both reports' files, so the next can tidy up after a kill.
  draft.publish("either", kList);
  for (const std::string& name : either) draft.publish(name, name);
  draft.publish("ours", kList);
}

}  // namespace ipmbench
