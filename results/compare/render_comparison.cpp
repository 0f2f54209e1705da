#include <fmt/format.h>

#include "ipmbench/results/compare/compare.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/results/tables/table.hpp"

namespace ipmbench {
namespace {

std::string summary(const BaselineComparison& comparison) {
  const int regressions = comparison.regressions();
  if (comparison.exact && comparison.compared_runs == 0)
    return "No run is promised to repeat the baseline exactly, so none was compared.";
  if (comparison.exact) {
    return fmt::format("{} of {} repeat{} the baseline exactly.", comparison.compared_runs - regressions,
                       counted(comparison.compared_runs, "run"), comparison.compared_runs == 1 ? "s" : "");
  }
  return fmt::format("{} compared: {}, {}.", counted(comparison.compared_runs, "run"),
                     counted(regressions, "regression"),
                     counted(comparison.changes.size() - regressions, "improvement"));
}

const char* kind_of(const Change& change) {
  return change.regression ? "REGRESSION" : "improvement";
}

std::string or_all(const std::string& name, const char* plural) {
  return name.empty() ? std::string("all ") + plural : name;
}

}  // namespace

std::string comparison_text(const BaselineComparison& comparison) {
  std::string text;
  for (const std::string& note : comparison.notes) text += printable(note) + "\n";
  for (const Change& change : comparison.changes) {
    text += printable(fmt::format("{:<11}  {} on {}: {}", kind_of(change), or_all(change.method, "methods"),
                                  or_all(change.instance, "instances"), change.description));
    text += "\n";
  }
  return text + summary(comparison) + "\n";
}

std::string comparison_markdown(const BaselineComparison& comparison) {
  std::string text = "**" + summary(comparison) + "**\n";
  if (!comparison.changes.empty())
    text += "\n| Kind | Method | Instance | Change |\n| --- | --- | --- | --- |\n";
  for (const Change& change : comparison.changes) {
    text += fmt::format(
        "| {} | {} | {} | {} |\n", kind_of(change), escape_markdown(or_all(change.method, "methods")),
        escape_markdown(or_all(change.instance, "instances")), escape_markdown(change.description));
  }
  if (!comparison.notes.empty()) text += "\n";
  for (const std::string& note : comparison.notes) text += "- " + escape_markdown(note) + "\n";
  return text;
}

}  // namespace ipmbench
