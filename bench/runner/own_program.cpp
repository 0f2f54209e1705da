#include "ipmbench/bench/runner/own_program.hpp"

#include <fstream>

#include "ipmbench/support/files.hpp"

namespace ipmbench {

std::string checksum_of_build(const std::filesystem::path& program) {
  return sha256(read_opening(program, kBytesThatTellABuild)).substr(0, 16);
}

std::filesystem::path& own_program() {
  static std::filesystem::path program;
  return program;
}

std::filesystem::path executable_started_with(const std::vector<std::string>& arguments) {
  std::ifstream command_line("/proc/self/cmdline");
  std::vector<std::string> words;
  for (std::string word; std::getline(command_line, word, '\0');) words.push_back(word);
  return words == arguments ? kThisProgram : "";
}

}  // namespace ipmbench
