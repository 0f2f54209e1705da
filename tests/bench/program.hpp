#pragma once

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <fstream>
#include <functional>
#include <thread>

#include "ipmbench/bench/command_line.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/registry.hpp"
#include "support/environment.hpp"

namespace ipmbench {

using ::testing::HasSubstr;
using ::testing::Not;
using Words = std::vector<std::string>;

inline std::string case_file(const std::string& name) {
  return source_file("tests/cases/" + name);
}

/// Registers pcx-r under another name, with `mischief` done at the start of each solve in a runner's child.
inline void register_variant(const std::string& name, const std::function<void()>& mischief) {
  register_method({name, "for tests", {}, [mischief, test = getpid()](const Parameters&) {
                     if (getpid() != test && getpid() == getpgrp()) mischief();
                     const MethodSpec spec = parse_spec("pcx-r");
                     return spec.method.create(spec.parameters);
                   }});
}

/// False if it did not come true within a minute.
inline bool eventually(const std::function<bool()>& condition) {
  for (int tries = 0; tries < 6000 && !condition(); ++tries) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return condition();
}

/// Runs the command line as a user's program would, in a process and a working folder of its own.
class ProgramTest : public ::testing::Test {
 protected:
  /// `prepare` runs in the new process first.
  pid_t start(Words words) {
    std::fflush(nullptr);
    const pid_t child = fork();
    if (child != 0) return child;
    std::filesystem::current_path(folder.path());
    dup2(open(".output", O_WRONLY | O_CREAT | O_TRUNC, 0600), STDOUT_FILENO);
    dup2(open(".errors", O_WRONLY | O_CREAT | O_TRUNC, 0600), STDERR_FILENO);
    prepare();
    words.insert(words.begin(), "ipmbench");
    std::vector<char*> argv;
    for (std::string& word : words) argv.push_back(word.data());
    _exit(run_command_line(static_cast<int>(argv.size()), argv.data()));
  }

  ProgramResult finish(pid_t child) const {
    int status = 0;
    waitpid(child, &status, 0);
    return {WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status), text_of(".output"),
            text_of(".errors")};
  }

  ProgramResult ipmbench(const Words& words) { return finish(start(words)); }

  /// The output of a command that must succeed.
  std::string output_of(const Words& words) {
    const ProgramResult result = ipmbench(words);
    EXPECT_EQ(result.exit_code, 0) << result.output << result.errors;
    return result.output;
  }

  void expect_refusal(const Words& words, const std::string& cause) {
    const ProgramResult result = ipmbench(words);
    EXPECT_EQ(result.exit_code, 2) << ::testing::PrintToString(words);
    EXPECT_THAT(result.errors, HasSubstr(cause));
  }

  /// Writes small generated models called m1.mps, m2.mps, ... into models/.
  void write_models(int count) {
    std::filesystem::create_directory(folder / "models");
    for (int seed = 1; seed <= count; ++seed) {
      const std::string number = std::to_string(seed);
      output_of({"generate", "transportation:sources=3:sinks=4:seed=" + number, "--out",
                 "models/m" + number + ".mps"});
    }
  }

  /// Runs with one repetition and the further words.
  static Words quick_run(const std::string& methods, const std::string& out, const Words& more = {}) {
    Words words = {"run", "models", "--repetitions", "1", "--methods", methods, "--out", out};
    words.insert(words.end(), more.begin(), more.end());
    return words;
  }

  std::string text_of(const std::string& file) const { return read_file(folder / file); }
  Results results_in(const std::string& file) const { return load_results(folder / file); }
  bool exists(const std::string& file) const { return std::filesystem::exists(folder / file); }

  TemporaryFolder folder;
  std::function<void()> prepare = [] {};
};

}  // namespace ipmbench
