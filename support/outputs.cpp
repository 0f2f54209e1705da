#include "ipmbench/support/outputs.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>

#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

namespace fs = std::filesystem;

bool has_extension(const fs::path& file, std::initializer_list<std::string_view> extensions) {
  return std::ranges::find(extensions, to_upper_case(file.extension().string())) != extensions.end();
}

bool has_key(std::string_view json, std::string_view key) {
  const std::string quoted = fmt::format("\"{}\"", key);
  for (std::size_t at = json.find(quoted); at != json.npos; at = json.find(quoted, at + 1)) {
    if (trim_blanks(json.substr(at + quoted.size())).starts_with(':')) return true;
  }
  return false;
}

std::string opening_of(const fs::path& file) {
  std::string opening = read_opening(file, 1 << 16);
  std::erase(opening, '\0');  // As UTF-16 has them.
  return opening;
}

// Such a name may lead to a file that the shell has opened.
bool holds_nothing_to_keep(const fs::path& file) {
  const std::string& name = file.native();
  return is_standard_output(file) || name.starts_with("/dev/std") || name.starts_with("/dev/fd/") ||
         name.starts_with("/proc/") || !fs::is_regular_file(file) || fs::is_empty(file);
}

bool is_basis(std::string_view text) {
  const std::string_view rest = text.substr(std::min(text.find('\n'), text.size()));
  return text.starts_with("NAME") &&
         (rest.starts_with("\n X") || rest.starts_with("\n UL") || rest.starts_with("\nENDATA"));
}

constexpr std::string_view kModelWork = "a model";

// Empty for anything else. The keys that tell are ones that no other output has.
std::string_view work_in(const fs::path& file) {
  const std::string opening = opening_of(file), capitals = to_upper_case(opening);
  if (is_basis(opening)) return "";
  if (is_named_as_model(file) || opening.find("\nROWS") != opening.npos ||
      capitals.find("\nSUBJECT TO") != capitals.npos)
    return kModelWork;
  const auto has = [&](std::string_view key) { return has_key(opening, key); };
  if (has("runs") || has("compiler")) return "results";
  if (has("command")) return "a peer";
  constexpr std::array kOfExperiments = {"methods", "suites",   "instances", "files",
                                         "parts",   "settings", "peers"};
  return std::ranges::any_of(kOfExperiments, has) ? "an experiment" : "";
}

}  // namespace

bool is_standard_output(const fs::path& file) {
  return file.empty() || file == "-";
}

bool is_named_as_compressed(const fs::path& file) {
  return has_extension(file, {".GZ", ".BZ2", ".XZ"});
}

bool is_named_as_model(const fs::path& file) {
  return has_extension(is_named_as_compressed(file) ? file.stem() : file, {".MPS", ".LP"});
}

bool is_same_file(const fs::path& output, const fs::path& input) {
  std::error_code absent;
  return fs::is_regular_file(output, absent) &&
         fs::equivalent(output, input == "-" ? "/dev/stdin" : input, absent);
}

void refuse_input(const fs::path& output, const fs::path& input) {
  if (is_same_file(output, input)) throw InputError("will not write over the input, " + output.string());
}

void refuse_existing(const fs::path& file, const char* advice) {
  if (fs::exists(file)) throw InputError(fmt::format("{} exists; {}", file.string(), advice));
}

OutputFile::OutputFile(fs::path file, const std::vector<fs::path>& inputs, Kind kind)
    : file_(std::move(file)) {
  if (is_standard_output(file_)) return;
  const std::string name = file_.string();
  if (fs::is_directory(file_)) throw InputError("cannot write " + name + ": it is a folder");
  for (const fs::path& input : inputs) refuse_input(file_, input);
  const fs::path tested = fs::exists(file_) ? file_ : fs::absolute(file_).parent_path() / ".";
  if (access(tested.c_str(), W_OK) != 0) throw_system_error("write", name);
  if (holds_nothing_to_keep(file_)) return;
  if (const std::string_view work = work_in(file_);
      !work.empty() && !(kind == Kind::model && work == kModelWork))
    throw InputError(fmt::format("will not write over {}, which holds {}", name, work));
}

void OutputFile::write(std::string_view text) const {
  if (is_standard_output(file_)) {
    std::fwrite(text.data(), 1, text.size(), stdout);
    return;
  }
  std::fflush(stdout);  // The file may be /dev/stdout.
  write_file_atomically(file_, text);
}

bool OutputFile::remove_earlier() const {
  if (holds_nothing_to_keep(file_)) return false;
  const std::string opening = opening_of(file_);
  if (!is_basis(opening) && !opening.starts_with("{\n\"status\":") && !opening.starts_with("iteration,"))
    return false;
  if (unlink(fs::canonical(file_).c_str()) != 0) throw_system_error("remove", file_.string());
  return true;
}

WriteLock::WriteLock(const fs::path& file) {
  const std::string path = (fs::is_symlink(file) ? fs::weakly_canonical(file) : file).string() + ".journal";
  const int descriptor = open(path.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (descriptor < 0) throw_system_error("write", file.string());
  journal_.emplace(descriptor, path);
  // Unlike flock, this lock is not handed down to children. A file system without locks goes without.
  const bool is_taken = lockf(descriptor, F_TLOCK, 0) != 0 && (errno == EACCES || errno == EAGAIN);
  // A journal without a name was removed by its last holder just now.
  if (struct stat status{}; is_taken || (fstat(descriptor, &status) == 0 && status.st_nlink == 0))
    throw InputError("another ipmbench is writing " + file.string());
}

WriteLock::~WriteLock() {
  if (journal_->size() == 0) unlink(journal_->label().c_str());
}

}  // namespace ipmbench
