#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ipmbench {

/// The executable of that name on PATH. A name with a slash is taken as a path.
std::optional<std::filesystem::path> find_program(std::string_view name);

/// As the system takes a command. It points into the words.
std::vector<char*> argument_list(const std::vector<std::string>& command);

struct ProgramOptions {
  std::string input = {};                ///< Its standard input.
  std::filesystem::path directory = {};  ///< Its working folder; empty for ours.
  pid_t group = 0;                       ///< The process group that it joins; 0 for ours.
};

inline constexpr int kFirstSignalCode = 128;

struct ProgramResult {
  int exit_code = 0;  ///< kFirstSignalCode plus the signal's number if one ended it.
  std::string output, errors;
};

/// Runs `command[0]`, from PATH, with no shell, and waits for it. Throws InputError if it cannot be started.
ProgramResult run_program(const std::vector<std::string>& command, const ProgramOptions& options = {});

}  // namespace ipmbench
