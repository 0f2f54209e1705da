#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <sstream>

#include "ipmbench/bench/commands/command.hpp"
#include "ipmbench/schema/settings.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

namespace po = boost::program_options;

po::options_description describe_options(const Command& command) {
  constexpr unsigned kLineLength = 110, kShortestDescription = 76;
  po::options_description known("Options", kLineLength, kShortestDescription);
  for (const Option& option : command.options) {
    if (option.placeholder.empty()) {
      known.add_options()(option.name.c_str(), option.description.c_str());
    } else {
      known.add_options()(option.name.c_str(), po::value<std::string>()->value_name(option.placeholder),
                          option.description.c_str());
    }
  }
  known.add_options()("help", "show this text");
  return known;
}

}  // namespace

std::string options_help(const Command& command) {
  std::ostringstream text;
  text << describe_options(command);
  return text.str();
}

Arguments::Arguments(const Command& command, const std::vector<std::string>& words) : command_(command) {
  po::options_description known = describe_options(command);
  known.add_options()(",h", "");
  // An abbreviation that works today would break as soon as another option began the same way.
  const int style = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
  std::vector<po::option> given;
  try {
    given = po::command_line_parser(words).options(known).style(style).run().options;
  } catch (const po::unknown_option& error) {
    std::vector<std::string> names = {"--help"};
    for (const Option& option : command.options) names.push_back("--" + option.name);
    const std::string word = error.get_option_name();
    fail(fmt::format("unknown option '{}'; {}", word,
                     suggestion(word.substr(0, word.find('=')), names, "no option is like it")));
  } catch (const po::error& error) {
    fail(error.what());
  }
  for (const po::option& option : given) {
    const std::string name = option.string_key == "-h" ? "help" : option.string_key;
    const auto own = std::ranges::find(command.options, name, &Option::name);
    if (own != command.options.end() && !own->placeholder.empty()) {
      if (has(name) && !own->repeatable) fail(fmt::format("--{} is given twice", name));
      // "--out --resume" has lost a value; what is meant as one can be written "--out=--resume".
      const std::string& value = option.value.at(0);
      if (value.empty() ||
          (value.starts_with("--") && option.original_tokens.size() > 1 && !own->repeatable)) {
        fail(fmt::format("--{} needs a value, {}", name, own->placeholder));
      }
    }
    std::vector<std::string>& values = name.empty() ? operands_ : values_[name];
    values.insert(values.end(), option.value.begin(), option.value.end());
  }
}

void Arguments::fail(const std::string& cause) const {
  throw InputError(fmt::format("{}\nSee `ipmbench {} --help`.", cause, command_.name));
}

std::vector<std::string> Arguments::all(const std::string& option) const {
  return has(option) ? values_.at(option) : std::vector<std::string>{};
}

std::string Arguments::text(const std::string& option, const std::string& otherwise) const {
  return has(option) ? values_.at(option).at(0) : otherwise;
}

std::string Arguments::required(const std::string& option) const {
  if (!has(option)) fail(fmt::format("{} needs --{}", command_.name, option));
  return text(option);
}

double Arguments::number(const std::string& option, double otherwise) const {
  return has(option) ? parse_value<double>("--" + option, text(option)) : otherwise;
}

int Arguments::integer(const std::string& option, int otherwise) const {
  return has(option) ? parse_value<int>("--" + option, text(option)) : otherwise;
}

std::string Arguments::choice(const std::string& option, const std::vector<std::string>& choices) const {
  std::string value = text(option, choices.front());
  if (std::ranges::find(choices, value) == choices.end()) {
    fail(fmt::format("--{} must be one of {}, not '{}'", option, fmt::join(choices, ", "), value));
  }
  return value;
}

std::vector<std::string> Arguments::list(const std::string& option) const {
  std::vector<std::string> items;
  for (const std::string& value : all(option)) {
    for (const std::string_view item : split_at(value, ',')) {
      if (items.emplace_back(trim_blanks(item)).empty()) fail(fmt::format("--{} has an empty item", option));
    }
  }
  return items;
}

const std::vector<std::string>& Arguments::operands(std::size_t fewest, std::size_t most) const {
  if (operands_.size() < fewest) fail(fmt::format("usage: ipmbench {} {}", command_.name, command_.operands));
  if (operands_.size() > most) fail(fmt::format("unexpected argument '{}'", operands_[most]));
  return operands_;
}

void Arguments::forbid_together(const std::string& first, const std::string& second) const {
  if (has(first) && has(second)) fail(fmt::format("--{} and --{} do not go together", first, second));
}

}  // namespace ipmbench
