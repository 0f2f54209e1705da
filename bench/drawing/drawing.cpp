#include "ipmbench/bench/drawing/drawing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "ipmbench/bench/drawing/plane_lp.hpp"
#include "ipmbench/bench/peers/answer.hpp"
#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/registry.hpp"
#include "ipmbench/solvers/solve.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

/// Off the embedding if the method can leave it, since an iterate there is feasible only for a larger LP.
std::optional<Settings> from_feasible_start(const MethodSpec& spec, Settings settings) {
  const MethodSetup setup = spec.method.create(spec.parameters)->setup();
  if (settings_for(spec, settings).start != Start::method || setup.start == Start::own ||
      spec.method.attempt_alone != nullptr)
    return std::nullopt;
  settings.start = Start::feasible;
  if (settings.formulation == FormulationChoice::method &&
      (setup.pinned_because == nullptr || setup.moves_if_feasible))
    settings.formulation = FormulationChoice::direct;
  return settings;
}

Outcome follow(const Model& model, const Settings& settings, MethodsPath& path) {
  std::size_t last_start = 0;
  int last_iteration = -1;
  Outcome outcome = solve(model, path.spec, settings, [&](const Iteration& row) {
    if (std::exchange(last_iteration, row.iteration) == row.iteration) last_start = path.iterates.size();
    const std::vector<double> values = row.point().values;
    if (std::isfinite(values[0] + values[1])) path.iterates.push_back({values[0], values[1]});
  });
  // What follows a ray is a solve without the objective, which only shows that the LP is feasible.
  if (outcome.status == Status::unbounded && last_start > 0) path.iterates.resize(last_start);
  return outcome;
}

void add_method(const Model& model, const std::string& spec, const Settings& settings, Drawing& drawing) {
  MethodsPath& path = drawing.picture.methods.emplace_back(MethodsPath{spec, spec, {}, {}});
  const std::optional<Settings> feasible = from_feasible_start(parse_spec(spec), settings);
  Outcome outcome = follow(model, feasible.value_or(settings), path);
  if (feasible && path.iterates.empty() && outcome.status == Status::numerical_failure) {
    drawing.remarks.push_back(fmt::format("there is no feasible start, so {} begins at its own", spec));
    outcome = follow(model, settings, path);
  }
  if (outcome.status != Status::optimal) {
    drawing.remarks.push_back(fmt::format("{} ends {}{}{}", spec, to_string(outcome.status),
                                          outcome.message.empty() ? "" : ": ", outcome.message));
  } else if (outcome.attempts > 1) {
    drawing.remarks.push_back(
        fmt::format("{} needed {} attempts, whose iterates are joined", spec, outcome.attempts));
  }
}

void widen(Frame& frame, const PlanePoint& point) {
  for (int j = 0; j < 2; ++j) {
    frame.low[j] = std::min(frame.low[j], point[j]);
    frame.high[j] = std::max(frame.high[j], point[j]);
  }
}

/// By that share of its size on each side.
Frame padded(Frame frame, double share) {
  for (int j = 0; j < 2; ++j) {
    const double margin = share * (frame.high[j] - frame.low[j]);
    frame.low[j] -= margin;
    frame.high[j] += margin;
  }
  return frame;
}

/// A side that has no length, or none that the picture could show, takes that of the other, or else a unit.
Frame with_area(Frame frame, double least_length) {
  const PlanePoint size{frame.high[0] - frame.low[0], frame.high[1] - frame.low[1]};
  for (int j = 0; j < 2; ++j) {
    if (size[j] > std::max(least_length, 1e-12 * std::max(std::abs(frame.low[j]), size[1 - j]))) continue;
    const double length = size[1 - j] > least_length ? size[1 - j] : std::max(std::abs(frame.low[j]), 1.0);
    frame.low[j] -= length / 4;
    frame.high[j] += length / 4;
  }
  return frame;
}

/// Around the corners, and those iterates that would not dwarf them.
Frame frame_for(const PlaneLp& lp, const std::vector<MethodsPath>& methods) {
  const auto [landmarks, enclose_the_region] = lp.landmarks();
  const PlanePoint first = landmarks.empty() ? PlanePoint{} : landmarks.front();
  Frame frame{first, first};
  for (const PlanePoint& point : landmarks) widen(frame, point);
  // A bounded region may be as small as it likes, but the corners of another need not show its scale.
  frame = with_area(frame, enclose_the_region ? 0 : 1e-4);
  const Frame reach = padded(frame, 2);
  for (const MethodsPath& method : methods) {
    for (const PlanePoint& x : method.iterates) {
      if (x[0] >= reach.low[0] && x[0] <= reach.high[0] && x[1] >= reach.low[1] && x[1] <= reach.high[1])
        widen(frame, x);
    }
  }
  return padded(frame, 0.08);
}

}  // namespace

Drawing draw_paths(const Model& model, const std::vector<std::string>& specs, const Settings& settings,
                   const std::optional<Frame>& frame) {
  if (model.columns() != 2)
    throw InputError(
        fmt::format("a drawing needs an LP in two variables, and this one has {}", model.columns()));
  constexpr int kMostRows = 10'000;  // Each is cut from a polygon that may have as many corners.
  if (model.rows() > kMostRows) throw InputError(fmt::format("a drawing has a limit of {} rows", kMostRows));
  for (const std::string& spec : specs) parse_spec(spec);
  Drawing drawing;
  PathPicture& picture = drawing.picture;
  for (int j = 0; j < 2; ++j) picture.variables[j] = name_in_solution(model.column_names, 'x', j);
  for (const std::string& spec : specs) add_method(model, spec, settings, drawing);

  const Outcome answer = solve(model, "auto", {.presolve = false, .time_limit = settings.time_limit});
  if (answer.status == Status::optimal)
    picture.optimum = {answer.solution.values[0], answer.solution.values[1]};
  const PlaneLp lp(model);
  const Frame whole = frame_for(lp, picture.methods);
  picture.frame = frame.value_or(whole);
  picture.region = lp.region_in(picture.frame);
  if (picture.region.empty() && !lp.region_in(whole).empty())
    drawing.remarks.emplace_back("the frame holds no point of the region");
  picture.constraints = lp.lines_in(picture.frame);
  if (!picture.optimum) {
    drawing.remarks.push_back(
        fmt::format("the LP is {}, so it has no central path",
                    is_verified(answer.status) ? to_string(answer.status) : "not solved"));
    return drawing;
  }
  picture.optimal_level = lp.level_in(picture.frame, *picture.optimum);
  picture.central_path = lp.central_path(whole, picture.frame);
  if (picture.central_path.empty())
    drawing.remarks.emplace_back(
        "there is no central path, since the region has no interior or the optima have no end");
  return drawing;
}

}  // namespace ipmbench
