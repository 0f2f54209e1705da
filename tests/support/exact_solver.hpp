#pragma once

#include <cstdlib>
#include <string>

#include "support/environment.hpp"

namespace ipmbench {

/// While it lives, PATH has only a program `esolver` that runs these lines of shell, or with none is empty.
/// In them, $REAL is the real one.
class StandInExactSolver {
 public:
  explicit StandInExactSolver(const std::string& script) : path_(std::getenv("PATH")) {
    if (!script.empty()) {
      const std::string text = "#!/bin/sh\nPATH='" + path_ + "'\nREAL=esolver\n" + script + "\n";
      std::filesystem::permissions(folder_.write("esolver", text), std::filesystem::perms::owner_all);
    }
    setenv("PATH", folder_.path().c_str(), 1);
  }
  ~StandInExactSolver() { setenv("PATH", path_.c_str(), 1); }
  StandInExactSolver(const StandInExactSolver&) = delete;
  StandInExactSolver& operator=(const StandInExactSolver&) = delete;

 private:
  std::string path_;
  TemporaryFolder folder_;
};

}  // namespace ipmbench

#define SKIP_WITHOUT_EXACT_SOLVER() SKIP_WITHOUT_PROGRAM("esolver")
