#pragma once

#include <filesystem>
#include <string>
#include <vector>

// A peer can be timed only as a whole process. So beside one, our methods are timed through this program too.
namespace ipmbench {

/// Even after a rebuild has replaced its file.
inline constexpr const char* kThisProgram = "/proc/self/exe";

/// A program's first page has the linker's hash of all the rest.
inline constexpr std::size_t kBytesThatTellABuild = 4096;

/// Sixteen hexadecimal digits that change with every change of the program's code.
std::string checksum_of_build(const std::filesystem::path& program);

/// The program whose `solve` has this process's methods; empty unless the command line has set it.
std::filesystem::path& own_program();

/// This executable, if it was started with these very arguments. One that makes up its own might ignore ours.
std::filesystem::path executable_started_with(const std::vector<std::string>& arguments);

}  // namespace ipmbench
