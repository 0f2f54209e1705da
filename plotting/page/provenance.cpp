#include "ipmbench/plotting/page/provenance.hpp"

#include <fmt/core.h>

#include <cstdint>

#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/schema/settings.hpp"
#include "ipmbench/support/shell_line.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

std::string report_command_line(const TableOptions& options) {
  std::string line = "ipmbench report repeated.json --out repeated";
  const auto add = [&](std::string_view flag, const std::string& value) {
    if (!value.empty()) line += fmt::format(" --{} {}", flag, shell_line({value}));
  };
  add("reference", options.reference);
  if (options.shift != kDefaultTimeShift) add("shift", fmt::format("{}", options.shift));
  add("part", options.selection.part);
  add("methods", joined(options.selection.methods, ","));
  add("instances", joined(options.selection.instances, ","));
  if (options.selection.split) add("split", to_string(*options.selection.split));
  if (options.selection.accuracy) add("accuracy", accuracy_text(*options.selection.accuracy));
  if (options.virtual_best) line += " --virtual-best";
  for (const auto& [spec, name] : options.math_labels) add("math-label", spec + "=" + name);
  if (options.tuned) line += " --tuned";
  for (const auto& [spec, name] : options.labels) add("label", spec + "=" + name);
  for (const auto& [measure, penalty] : options.penalties)
    add("penalty", fmt::format("{}={}", measure.key, penalty));
  if (options.measure) add("measure", std::string(options.measure->key));
  if (options.top.value_or(kDefaultTop) != kDefaultTop)
    add("top", options.top == SIZE_MAX ? "all" : std::to_string(*options.top));
  if (options.latex_width != kArticleWidth) add("width", fmt::format("{}", options.latex_width));
  return line;
}

/// The version and command of each peer.
std::string peers_html(const RunGrid& grid) {
  std::string html;
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    for (const GridInstance& instance : grid.instances) {
      const Record* run = instance.runs[method];
      if (run == nullptr || run->peer_command.empty()) continue;
      html += fmt::format("<dt>{}</dt><dd>{} <code>{}</code></dd>\n", escape_html(grid.methods[method].name),
                          escape_html(run->peer_version), escape_html(run->peer_command));
      break;
    }
  }
  return html;
}

}  // namespace

std::string provenance_html(const RunGrid& grid, const TableOptions& options) {
  const Context& context = grid.context;
  std::string settings;
  for (const SettingField& field : setting_fields()) {
    settings += fmt::format("{}{} {}", settings.empty() ? "" : ", ", field.key, field.get(context.settings));
  }
  const std::vector<std::pair<const char*, std::string>> facts{
      {"Date", context.date},
      {"Version", context.version},
      {"Commit", context.commit},
      {"Compiler", context.compiler},
      {"Flags", context.flags},
      {"Processor", context.processor},
      {"Arithmetic", context.arithmetic},
      {"Libraries", context.libraries},
      {"Runs side by side", std::to_string(context.jobs)},
      {"Shard", context.shard},
      {"Settings", settings}};
  std::string html = "<dl>\n";
  for (const auto& [name, value] : facts) {
    if (!value.empty()) html += fmt::format("<dt>{}</dt><dd>{}</dd>\n", name, escape_html(value));
  }
  const std::string run = context.command.empty() ? kRepeatingCommand : context.command;
  return html + peers_html(grid) +
         fmt::format("</dl>\n<p>To reproduce it:</p>\n<pre>{} --out repeated.json\n{}</pre>\n",
                     escape_html(run), escape_html(report_command_line(options)));
}

}  // namespace ipmbench
