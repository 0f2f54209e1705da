#include "ipmbench/bench/command_line.hpp"

#include <fmt/format.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>

#include "ipmbench/bench/build_info.hpp"
#include "ipmbench/bench/commands/command.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/bench/runner/own_program.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"
#include "ipmbench/support/open_file.hpp"

namespace ipmbench {
namespace {

constexpr std::array kCommands = {solve_command,       check_command,  run_command,   table_command,
                                  compare_command,     report_command, draw_command,  findings_command,
                                  sensitivity_command, list_command,   fetch_command, generate_command,
                                  merge_command,       export_command};

Command find_command(const std::string& name) {
  std::vector<std::string> names;
  for (const auto describe : kCommands) {
    Command command = describe();
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  throw InputError(fmt::format("unknown command '{}'; {}", name, suggestion(name, names)));
}

std::string overview() {
  std::string text =
      "ipmbench: a laboratory for interior-point methods in linear programming\n\n"
      "Usage: ipmbench COMMAND [ARGUMENTS]\n\nCommands:\n";
  for (const auto describe : kCommands) {
    const Command command = describe();
    text += fmt::format("  {:<9} {}\n  {:<9}   ipmbench {}\n", command.name, command.summary, "",
                        command.examples.front());
  }
  return text +
         "\n`ipmbench COMMAND --help` shows a command's options, `ipmbench --version` the version.\n"
         "Exit codes: 0 done; 1 no verified answer, or a regression; 2 bad usage or input, or no room or "
         "memory.\n";
}

std::string help(const Command& command) {
  std::string text = fmt::format("Usage: ipmbench {} {}\n\n{}.\n\n{}\nExamples:\n", command.name,
                                 command.operands, command.summary, options_help(command));
  for (const std::string& example : command.examples) text += "  ipmbench " + example + "\n";
  return text;
}

int dispatch(const std::vector<std::string>& words) {
  if (words.empty()) {
    std::fputs(overview().c_str(), stderr);
    return kExitBadInput;
  }
  const std::string& first = words.front();
  if (first == "--version") {
    const BuildInfo build = build_info();
    print(fmt::format("ipmbench {} (commit {}, {})\n", build.version, build.commit, build.compiler));
    return kExitDone;
  }
  if (first == "--help" || first == "-h" || first == "help") {
    print(words.size() > 1 ? help(find_command(words[1])) : overview());
    return kExitDone;
  }
  const Command command = find_command(first);
  const Arguments arguments(command, {words.begin() + 1, words.end()});
  if (!arguments.has("help")) return command.run(arguments);
  print(help(command));
  return kExitDone;
}

/// Memory may also run out where nothing can be thrown, as in a destructor.
void end_with_a_message_if_out_of_memory() {
  static const std::terminate_handler usual = std::set_terminate([] {
    try {
      if (std::current_exception()) throw;
    } catch (const std::bad_alloc&) {
      std::fputs("ipmbench: out of memory\n", stderr);
      std::_Exit(kExitBadInput);
    } catch (...) {
      usual();
    }
    usual();
  });
}

}  // namespace

int run_command_line(int argc, char** argv) {
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on file size then fails the write, as a full disk does.
  end_with_a_message_if_out_of_memory();
  try {
    // Only the commands that time peers need it, and every solve would pay for finding it.
    if (argc > 1 && std::string_view(argv[1]) != "solve" && own_program().empty())
      own_program() = executable_started_with({argv, argv + argc});
    const int exit_code = dispatch({argv + 1, argv + argc});
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) throw_system_error("write", "standard output");
    return exit_code;
  } catch (const std::bad_alloc&) {
    tell("ipmbench: out of memory");
  } catch (const std::exception& error) {
    tell(std::string("ipmbench: ") + error.what());
  }
  return kExitBadInput;
}

}  // namespace ipmbench
