#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "ipmbench/support/open_file.hpp"

// The rule of all outputs: none replaces an input or a user's own work unasked, and no old one passes for
// a new one. This file has it for single files, and output_folder.hpp for folders. Refusals are InputErrors.
namespace ipmbench {

/// "" and "-" are.
bool is_standard_output(const std::filesystem::path& file);

bool is_named_as_compressed(const std::filesystem::path& file);
/// By the extension .mps or .lp, which that of a compressor may follow.
bool is_named_as_model(const std::filesystem::path& file);

/// Under any name. The input "-" is standard input.
bool is_same_file(const std::filesystem::path& output, const std::filesystem::path& input);
void refuse_input(const std::filesystem::path& output, const std::filesystem::path& input);
void refuse_existing(const std::filesystem::path& file,
                     const char* advice = "add --resume to complete it or --overwrite to replace it");

/// A file that the user has named for an output, which asks for an earlier such output to be replaced.
class OutputFile {
 public:
  enum class Kind { model, other };

  /// Before any work, refuses a file that cannot be written, is an input, or holds work of another kind:
  /// results, an experiment, a peer or a model.
  OutputFile(std::filesystem::path file, const std::vector<std::filesystem::path>& inputs,
             Kind kind = Kind::other);

  void write(std::string_view text) const;
  /// For when there is nothing to write: removes an earlier solution, trace or basis, and says if it did.
  bool remove_earlier() const;

 private:
  std::filesystem::path file_;
};

/// The right to replace a file that is kept up to date, which one process has at a time. It lies on the
/// file's journal, where such a process may keep what the file still lacks.
class WriteLock {
 public:
  explicit WriteLock(const std::filesystem::path& file);
  /// Removes an empty journal.
  ~WriteLock();
  WriteLock(const WriteLock&) = delete;
  WriteLock& operator=(const WriteLock&) = delete;

  OpenFile& journal() { return *journal_; }

 private:
  std::optional<OpenFile> journal_;
};

}  // namespace ipmbench
