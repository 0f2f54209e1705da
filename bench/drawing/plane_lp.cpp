#include "ipmbench/bench/drawing/plane_lp.hpp"

#include <algorithm>
#include <cmath>

namespace ipmbench {
namespace {

double inner(const PlanePoint& a, const PlanePoint& b) {
  return a[0] * b[0] + a[1] * b[1];
}

PlanePoint moved(const PlanePoint& from, double step, const PlanePoint& direction) {
  return {from[0] + step * direction[0], from[1] + step * direction[1]};
}

PlanePoints corners_of(const Frame& frame) {
  return {frame.low, {frame.high[0], frame.low[1]}, frame.high, {frame.low[0], frame.high[1]}};
}

}  // namespace

PlaneLp::PlaneLp(const Model& model) {
  const double sign = sense_sign(model);
  cost_ = {sign * model.cost[0], sign * model.cost[1]};
  PlanePoints rows(model.rows());
  for (int j = 0; j < 2; ++j) {
    for (int p = model.matrix.start[j]; p < model.matrix.start[j + 1]; ++p)
      rows[model.matrix.index[p]][j] = model.matrix.value[p];
    add_range({1.0 - j, 1.0 * j}, model.column_lower[j], model.column_upper[j]);
  }
  for (int i = 0; i < model.rows(); ++i) add_range(rows[i], model.row_lower[i], model.row_upper[i]);
}

void PlaneLp::add_range(PlanePoint normal, double lower, double upper) {
  const double length = std::hypot(normal[0], normal[1]);
  if (length == 0) {
    is_void_ |= lower > 0 || upper < 0;
    return;
  }
  normal = {normal[0] / length, normal[1] / length};
  if (lower == upper) return equations_.push_back({normal, upper / length});
  if (std::isfinite(upper)) inequalities_.push_back({normal, upper / length});
  if (std::isfinite(lower)) inequalities_.push_back({{-normal[0], -normal[1]}, -lower / length});
}

// Sutherland and Hodgman's step. A corner that rounding alone puts outside stays, or an equation would leave
// nothing.
PlanePoints PlaneLp::clipped(const PlanePoints& polygon, const HalfPlane& half) {
  const auto slack_at = [&](const PlanePoint& x) {
    const double terms =
        std::abs(half.side) + std::abs(half.normal[0] * x[0]) + std::abs(half.normal[1] * x[1]);
    return std::abs(half.slack(x)) <= 1e-12 * terms ? 0 : half.slack(x);
  };
  PlanePoints kept;
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const PlanePoint &from = polygon[k], &to = polygon[(k + 1) % polygon.size()];
    const double here = slack_at(from), there = slack_at(to);
    if (here >= 0) kept.push_back(from);
    if (here * there >= 0) continue;
    const PlanePoint crossing = moved(from, here / (here - there), moved(to, -1, from));
    kept.push_back(moved(crossing, half.slack(crossing), half.normal));  // Far ends leave it off the line.
  }
  return kept;
}

PlanePoints PlaneLp::on_line(const PlanePoints& polygon, const HalfPlane& half) {
  return clipped(clipped(polygon, half), {{-half.normal[0], -half.normal[1]}, -half.side});
}

PlanePoints PlaneLp::region_in(const Frame& frame) const {
  if (is_void_) return {};
  PlanePoints region = corners_of(frame);
  for (const HalfPlane& half : equations_) region = on_line(region, half);
  for (const HalfPlane& half : inequalities_) region = clipped(region, half);
  return region;
}

PlaneLp::Landmarks PlaneLp::landmarks() const {
  PlanePoints feet;
  double farthest = 0;
  for (const auto* const halves : {&equations_, &inequalities_}) {
    for (const HalfPlane& half : *halves) {
      feet.push_back(moved({}, half.side, half.normal));
      farthest = std::max(farthest, std::abs(half.side));
    }
  }
  // Only lines that are nearly parallel meet beyond this.
  const double horizon = 1e6 * (farthest > 0 ? farthest : 1);
  PlanePoints corners = region_in({{-horizon, -horizon}, {horizon, horizon}});
  const std::size_t beyond = std::erase_if(
      corners, [=](const PlanePoint& x) { return std::max(std::abs(x[0]), std::abs(x[1])) > horizon / 2; });
  return corners.empty() ? Landmarks{feet, false} : Landmarks{corners, beyond == 0};
}

PlanePoints PlaneLp::line_in(const Frame& frame, const HalfPlane& half) {
  PlanePoints ends = on_line(corners_of(frame), half);
  return ends.size() < 2 ? PlanePoints{} : ends;
}

std::vector<PlanePoints> PlaneLp::lines_in(const Frame& frame) const {
  constexpr std::size_t kMostLines = 40;  // More would hide the region, whose own edges are drawn anyway.
  std::vector<PlanePoints> lines;
  for (const auto* const halves : {&equations_, &inequalities_}) {
    for (const HalfPlane& half : *halves) {
      if (PlanePoints ends = line_in(frame, half); !ends.empty()) lines.push_back(std::move(ends));
    }
  }
  if (lines.size() > kMostLines) lines.clear();
  return lines;
}

PlanePoints PlaneLp::level_in(const Frame& frame, const PlanePoint& point) const {
  const double length = std::hypot(cost_[0], cost_[1]);
  if (length == 0) return {};
  const PlanePoint normal = moved({}, 1 / length, cost_);
  return line_in(frame, {normal, inner(normal, point)});
}

// Newton's method, damped as for any self-concordant barrier, and along the line if there is an equation.
std::optional<PlanePoint> PlaneLp::centre(PlanePoint x, double mu) const {
  constexpr int kMostSteps = 500;
  for (int step = 0; step < kMostSteps; ++step) {
    PlanePoint gradient = moved({}, 1 / mu, cost_);
    std::array<PlanePoint, 2> hessian{};
    for (const HalfPlane& half : inequalities_) {
      const double slack = half.slack(x);
      if (!(slack > 0)) return std::nullopt;
      gradient = moved(gradient, 1 / slack, half.normal);
      for (int j = 0; j < 2; ++j)
        hessian[j] = moved(hessian[j], half.normal[j] / (slack * slack), half.normal);
    }
    PlanePoint direction;
    if (equations_.empty()) {
      const double determinant = hessian[0][0] * hessian[1][1] - hessian[0][1] * hessian[1][0];
      direction = {(hessian[0][1] * gradient[1] - hessian[1][1] * gradient[0]) / determinant,
                   (hessian[1][0] * gradient[0] - hessian[0][0] * gradient[1]) / determinant};
    } else {
      const PlanePoint along{-equations_[0].normal[1], equations_[0].normal[0]};
      direction = moved(
          {}, -inner(gradient, along) / inner(along, {inner(hessian[0], along), inner(hessian[1], along)}),
          along);
    }
    const double decrement = std::sqrt(std::abs(inner(gradient, direction)));
    if (!std::isfinite(decrement)) return std::nullopt;
    x = moved(x, 1 / (1 + decrement), direction);
    if (decrement < 1e-4) return x;
  }
  return std::nullopt;
}

PlanePoints PlaneLp::central_path(const Frame& whole, const Frame& shown) const {
  const PlanePoints region = region_in(whole);
  const auto crosses_the_first = [&](const HalfPlane& half) {
    return std::abs(inner(half.normal, equations_[0].normal)) < 1 - 1e-12;
  };
  if (region.empty() || std::ranges::any_of(equations_, crosses_the_first)) return {};
  std::optional<PlanePoint> x = PlanePoint{};
  for (const PlanePoint& corner : region) x = moved(*x, 1.0 / static_cast<double>(region.size()), corner);
  const double span = std::abs(cost_[0]) * (whole.high[0] - whole.low[0]) +
                      std::abs(cost_[1]) * (whole.high[1] - whole.low[1]);
  // From the analytic centre, or from beyond the frame, to a billionth of the way to the optimum.
  constexpr double kFirstShare = 1e3, kFall = 0.9;
  constexpr int kPoints = 260;
  PlanePoints path;
  const auto is_apart = [&](int j) {
    return std::abs((*x)[j] - path.back()[j]) > 2e-3 * (shown.high[j] - shown.low[j]);
  };
  double mu = kFirstShare * (span > 0 ? span : 1);
  for (int point = 1; point <= kPoints && (x = centre(*x, mu)); ++point, mu *= kFall) {
    // A thick line frays where its points crowd.
    if (path.empty() || is_apart(0) || is_apart(1) || point == kPoints) path.push_back(*x);
  }
  return path;
}

}  // namespace ipmbench
