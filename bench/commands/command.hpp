#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ipmbench {

inline constexpr int kExitDone = 0, kExitFailed = 1, kExitBadInput = 2, kExitInterrupted = 130;

struct Option {
  std::string name;
  std::string placeholder;  ///< Empty for an option without a value.
  std::string description;
  bool repeatable = false;
};

class Arguments;

struct Command {
  std::string name, operands, summary;
  std::vector<std::string> examples;
  std::vector<Option> options;
  int (*run)(const Arguments&);
};

Command solve_command();
Command check_command();
Command run_command();
Command table_command();
Command compare_command();
Command report_command();
Command draw_command();
Command findings_command();
Command sensitivity_command();
Command list_command();
Command fetch_command();
Command generate_command();
Command merge_command();
Command export_command();

/// The part of `--help` that lists the options.
std::string options_help(const Command& command);

/// The words after a command's name. Whatever is wrong with them throws InputError.
class Arguments {
 public:
  Arguments(const Command& command, const std::vector<std::string>& words);

  bool has(const std::string& option) const { return values_.contains(option); }
  std::string text(const std::string& option, const std::string& otherwise = "") const;
  std::string required(const std::string& option) const;
  double number(const std::string& option, double otherwise) const;
  int integer(const std::string& option, int otherwise) const;
  /// The value, which must be one of the choices; the first if the option is absent.
  std::string choice(const std::string& option, const std::vector<std::string>& choices) const;
  /// Each value of a repeatable option.
  std::vector<std::string> all(const std::string& option) const;
  /// Likewise, split at commas.
  std::vector<std::string> list(const std::string& option) const;

  const std::vector<std::string>& operands(std::size_t fewest, std::size_t most = -1) const;
  const std::string& operand() const { return operands(1, 1).front(); }

  void forbid_together(const std::string& first, const std::string& second) const;
  /// Adds where to find help.
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  const Command& command_;
  std::map<std::string, std::vector<std::string>> values_;
  std::vector<std::string> operands_;
};

}  // namespace ipmbench
