#include "ipmbench/bench/commands/view_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/results/file/merge.hpp"
#include "ipmbench/support/nearest_name.hpp"

namespace ipmbench {
namespace {

/// Both the SPEC and the text may have equals signs: the SPEC is the longest beginning that names a method.
std::pair<std::string, std::string> parse_label(const Arguments& arguments, const std::string& label,
                                                const Results& results) {
  const std::size_t last = label.rfind('=');
  if (last == std::string::npos) {
    arguments.fail(
        fmt::format("--label is SPEC=TEXT, not '{}'; a table's label in LaTeX is --latex-label", label));
  }
  for (std::size_t equals = last; equals != std::string::npos && equals > 0;
       equals = label.rfind('=', equals - 1)) {
    const std::string spec = label.substr(0, equals);
    if (!matching_methods(results, spec).empty()) return {spec, label.substr(equals + 1)};
  }
  const std::string spec = label.substr(0, last);
  arguments.fail(fmt::format("there is no method '{}' to label; {}", spec,
                             suggestion(spec, matching_methods(results, "*"))));
}

std::map<Measure, double> parse_penalties(const Arguments& arguments, const Results& results) {
  std::map<Measure, double> penalties;
  for (const std::string& item : arguments.list("penalty")) {
    const std::size_t equals = item.find('=');
    if (equals == std::string::npos)
      arguments.fail("--penalty is MEASURE=VALUE, as in cpu=10 or iterations=1000, not '" + item + "'");
    penalties[parse_measure(item.substr(0, equals), results)] =
        parse_value<double>("--penalty", item.substr(equals + 1));
  }
  return penalties;
}

/// Methods that the user has listed one by one are all shown.
std::size_t parse_top(const Arguments& arguments) {
  if (!arguments.has("top")) return std::max(kDefaultTop, arguments.list("methods").size());
  if (arguments.text("top") == "all") return SIZE_MAX;
  const int top = arguments.integer("top", 0);
  if (top < 1) arguments.fail("--top is a number of methods, 1 or more, or all");
  return static_cast<std::size_t>(top);
}

}  // namespace

void add_selection_options(std::vector<Option>& options) {
  options.insert(
      options.end(),
      {{"methods", "SPEC,...", "only these, in this order; * stands for any text", true},
       {"instances", "NAME,...", "only these, as NAME or SET/NAME; likewise", true},
       {"part", "NAME", "only that part of the experiment"},
       {"accuracy", "X", "only the runs that were made at this accuracy"},
       {"split", "SIDE", fmt::format("only one side of a seeded split: {}", kSplitSyntax)},
       {"tuned", "", "of each sweep only the best on the split's tuning side"},
       {"measure", "NAME",
        fmt::format("what ranks methods, and the summary's ratio: {}, or an event [cpu]", measure_keys())},
       {"penalty", "MEASURE=X,...", "what a failure counts as [the time limit; 500 for counts]", true},
       {"label", "SPEC=TEXT", "a display name; repeatable", true}});
}

void add_view_options(std::vector<Option>& options) {
  add_selection_options(options);
  add_statistics_options(options);
  options.push_back({"math-label", "SPEC=TEXT", "as --label, with TeX between dollar signs", true});
  options.push_back(
      {"virtual-best", "", "add the best run on each instance to the summary and the profiles"});
  options.push_back(
      {"top", "N|all", fmt::format("show the reference and the best, N in all [{}]", kDefaultTop)});
  options.push_back(
      {"width", "POINTS", fmt::format("of the text that LaTeX tables must fit [{}]", kArticleWidth)});
}

Results open_all_results(const Arguments& arguments) {
  std::vector<MergeInput> inputs;
  for (const std::string& file : arguments.operands(1)) inputs.push_back({file, open_results(file)});
  Results results = combine_results(inputs);
  if (inputs.size() > 1) tell_warnings(results.context.warnings);
  return results;
}

TableOptions view_options(const Arguments& arguments, const Results& results) {
  TableOptions options = statistics_options(arguments);
  options.selection = {arguments.list("methods"), arguments.list("instances"), {}, arguments.text("part")};
  if (arguments.has("split")) options.selection.split = parse_split(arguments.text("split"));
  options.tuned = arguments.has("tuned");
  if (arguments.has("accuracy")) options.selection.accuracy = arguments.number("accuracy", 0);
  for (const auto& [flag, labels] :
       {std::pair{"label", &options.labels}, {"math-label", &options.math_labels}}) {
    for (const std::string& label : arguments.all(flag)) {
      const auto [spec, name] = parse_label(arguments, label, results);
      (*labels)[spec] = name;
    }
  }
  options.virtual_best = arguments.has("virtual-best");
  options.penalties = parse_penalties(arguments, results);
  if (arguments.has("measure")) options.measure = parse_measure(arguments.text("measure"), results);
  options.top = parse_top(arguments);
  options.latex_width = arguments.number("width", options.latex_width);
  return options;
}

}  // namespace ipmbench
