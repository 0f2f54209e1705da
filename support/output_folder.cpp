#include "ipmbench/support/output_folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <set>

#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/open_file.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

namespace fs = std::filesystem;

/// For each name, the checksums of what was written under it.
using FileList = std::map<std::string, std::set<std::string>>;

// A line is a name, a tab and a checksum. No name leads out of the folder.
FileList read_list(const fs::path& file) {
  FileList list;
  if (std::error_code absent; !fs::is_regular_file(file, absent)) return list;
  const std::string text = read_file(file);
  for (const std::string_view line : split_at(text, '\n')) {
    const std::vector<std::string_view> words = split_at(line, '\t');
    const fs::path name = words.front();
    if (name.has_filename() && name.is_relative() && std::find(name.begin(), name.end(), "..") == name.end())
      list[name].emplace(words.back());
  }
  return list;
}

std::string text_of(const FileList& list) {
  std::string text;
  for (const auto& [name, checksums] : list) {
    for (const std::string& checksum : checksums) text += fmt::format("{}\t{}\n", name, checksum);
  }
  return text;
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw InputError(fmt::format("cannot make the folder {}: {}", folder.string(), error.message()));
  if (access(folder.c_str(), W_OK) != 0) throw_system_error("write", folder.string());
}

/// Within the output's folder, since a rename works only within one file system. One that a killed writer
/// left is cleared away.
class Draft {
 public:
  Draft(const fs::path& root, const std::string& kind) : root_(root), path_(root / ("." + kind + "-draft")) {
    discard();
    make_folder(path_);
  }
  ~Draft() { discard(); }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  const fs::path& path() const { return path_; }

  /// A name that the draft lacks is removed from the output.
  void publish(const std::string& name) const {
    std::error_code error;
    if (exists(path_ / name)) {
      fs::rename(path_ / name, root_ / name, error);
    } else {
      fs::remove(root_ / name, error);
    }
    if (error)
      throw InputError(fmt::format("cannot replace {}: {}", (root_ / name).string(), error.message()));
  }

 private:
  void discard() const {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  fs::path root_, path_;
};

void refuse_users_work(const fs::path& root, const FileList& written, const std::string& kind,
                       bool overwrites) {
  for (const auto& [name, checksums] : written) {
    std::error_code absent;
    const fs::file_status status = fs::symlink_status(root / name, absent);
    if (is_directory(status)) throw InputError("cannot write " + (root / name).string() + ": it is a folder");
    if (overwrites || !exists(status)) continue;
    if (is_regular_file(status) && !checksums.empty() && checksums.contains(sha256_of_file(root / name)))
      continue;
    throw InputError(fmt::format("will not write over {}, which {}; choose another folder or add --overwrite",
                                 (root / name).string(),
                                 checksums.empty() ? "no " + kind + " wrote" : "may have been edited"));
  }
}

}  // namespace

OutputFolder::OutputFolder(fs::path root, std::string kind, bool overwrites)
    : root_(std::move(root)), kind_(std::move(kind)), overwrites_(overwrites) {
  if (root_.empty()) throw InputError(fmt::format("the {} needs the name of a folder", kind_));
}

void OutputFolder::write(const std::function<void(const fs::path&)>& finish) const {
  make_folder(root_);
  const OpenFile lock(open(root_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC), root_);
  flock(lock.descriptor(), LOCK_EX);  // A file system without locks goes without.

  const std::string list = "." + kind_ + "-files";
  FileList either = read_list(root_ / list), ours;
  const Draft draft(root_, kind_);
  for (const auto& [name, contents] : files_) {
    either[name];
    make_folder((draft.path() / name).parent_path());
    if (contents) write_file_atomically(draft.path() / name, *contents);
  }
  if (finish) finish(draft.path());
  refuse_users_work(root_, either, kind_, overwrites_);
  for (const auto& entry : files_) {
    const std::string& name = entry.first;
    if (!exists(draft.path() / name)) continue;
    either[name].insert(*ours[name].insert(sha256_of_file(draft.path() / name)).first);
    make_folder((root_ / name).parent_path());
  }
  write_file_atomically(draft.path() / list, text_of(ours));

  // Meanwhile the list has both outputs' files, so that the next can tidy up after a kill.
  write_file_atomically(root_ / list, text_of(either));
  for (const auto& entry : either) draft.publish(entry.first);
  draft.publish(list);
}

}  // namespace ipmbench
