#pragma once

#include <cstdio>
#include <string>
#include <string_view>
#include <vector>

// None of these throws: a log that cannot be written must not end an experiment.
namespace ipmbench {

/// Results go to standard output.
inline void print(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stdout);
}

/// A line of progress goes to standard error.
inline void tell(const std::string& line) {
  std::fprintf(stderr, "%s\n", line.c_str());
}

inline void tell_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) tell("warning: " + warning);
}

}  // namespace ipmbench
