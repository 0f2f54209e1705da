#include "ipmbench/plotting/figures/curves.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ipmbench/results/tables/builders.hpp"

namespace ipmbench {
namespace {

constexpr std::size_t kCurvesInPanel = 7;
constexpr int kAxisHeight = 72;

}  // namespace

bool leaves_out_unranked(Figure& figure, const RunGrid& grid, std::size_t method, const Measure& measure) {
  if (is_ranked(grid, method, measure)) return false;
  figure.caption +=
      fmt::format(" {} {}, and is left out.", grid.methods[method].name, why_unranked(grid, method, measure));
  return true;
}

std::string interpreters_note(const RunGrid& grid) {
  const std::string names =
      names_of_methods(grid, [](const GridMethod& method) { return !method.language.empty(); });
  return names.empty()
             ? ""
             : " The time of " + names + " is partly an interpreter's, and says little of the method.";
}

Methods comparable_methods(Figure& figure, const RunGrid& grid, const Measure& measure) {
  const auto is_whole = [&](const GridMethod& method) { return method.league(measure).of_whole_processes; };
  const bool draws_whole = 2 * std::ranges::count_if(grid.methods, is_whole) >= std::ssize(grid.methods);
  const auto is_left_out = [&](const GridMethod& method) { return is_whole(method) != draws_whole; };
  Methods methods;
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    if (!is_left_out(grid.methods[method]) && !leaves_out_unranked(figure, grid, method, measure) &&
        reports(grid, method, measure))
      methods.push_back(method);
  }
  if (const std::string note = times_note(grid, measure); measure.is_time && !note.empty())
    figure.caption += " " + note;
  if (const std::string names = names_of_methods(grid, is_left_out); !names.empty())
    figure.caption += " The figure leaves out " + names + ".";
  if (!measure.is_time) return methods;
  RunGrid drawn = grid;
  drawn.keep_methods(methods);
  figure.caption += interpreters_note(drawn);
  return methods;
}

std::string to_accuracy(const GridMethod& method) {
  return method.accuracy == kDefaultAccuracy ? "" : " to " + accuracy_text(method.accuracy);
}

Panels::Panels(Figure& figure, const Legend& legend, const Methods& methods)
    : figure_(figure), members_((methods.size() + kCurvesInPanel - 1) / kCurvesInPanel) {
  for (std::size_t place = 0; place < methods.size(); ++place)
    members_[place * members_.size() / methods.size()].push_back(methods[place]);
  key_rows_ = key_rows(legend.width(methods), members_.front().size());
  const int count = static_cast<int>(members_.size());
  figure.height = count * ((count == 1 ? 280 : 210) + below_plot());
  figure.add_command(
      "set lmargin at screen 74.0 / width\nset rmargin at screen 1 - 16.0 / width\nset multiplot");
}

int Panels::below_plot() const {
  return kAxisHeight + key_height(key_rows_);
}

void Panels::plot_next(const std::vector<std::string>& elements) {
  const auto count = static_cast<double>(members_.size());
  const double top = 1 - drawn_ / count, bottom = 1 - (drawn_ + 1) / count;
  figure_.add_command(fmt::format(
      "set tmargin at screen {0:.4f} - 10.0 / height\nset bmargin at screen {1:.4f} + {2}.0 / height\n"
      "set key at screen 0.5, screen {1:.4f} + {3}.0 / height center top vertical maxrows {4}",
      top, bottom, below_plot(), below_plot() - kAxisHeight, key_rows_));
  figure_.add_plot(elements);
  if (++drawn_ == std::ssize(members_)) figure_.add_command("unset multiplot");
}

}  // namespace ipmbench
