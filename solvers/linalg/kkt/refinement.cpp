#include "ipmbench/solvers/linalg/kkt/refinement.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "ipmbench/solvers/linalg/simd.hpp"
#include "ipmbench/solvers/linalg/sparse_products.hpp"

namespace ipmbench {
namespace {

constexpr int kMostSteps = 8;

std::vector<int> loose_columns(const std::vector<int>& kept, int free_count) {
  std::vector<int> loose(free_count);
  std::iota(loose.begin(), loose.end(), 0);
  loose.insert(loose.end(), std::ranges::lower_bound(kept, free_count), kept.end());
  return loose;
}

template <class T>
T lane_dot(const T* a, const T* b, std::size_t size) {
  if constexpr (kLanesOf<T> == 1) return dot({a, size}, {b, size});
  T sum{};
  for (std::size_t i = 0; i < size; ++i) add_product(sum, a[i], b[i]);
  return sum;
}

template <class T>
void lane_add(T* __restrict target, T factor, const T* __restrict source, std::size_t size, int threads) {
  for_each_entry(size, threads, [=](std::size_t i) { add_product(target[i], factor, source[i]); });
}

template <class T>
double worst_norm(T squares) {
  double worst = 0;
  for (int side = 0; side < kLanesOf<T>; ++side) worst = std::max(worst, lane(squares, side));
  return std::sqrt(worst);
}

}  // namespace

Refinement::Refinement(KktSystem& system, int free_count)
    : system_(system),
      free_count_(free_count),
      loose_(loose_columns(system.kept(), free_count)),
      unknowns_(system.columns().columns() + system.columns().rows),
      equations_(system.columns().rows + loose_.size()),
      flops_of_apply_(2.0 * system.rows().nonzeros()),
      error_(equations_),
      g_(system.columns().columns()),
      r_(system.columns().rows),
      corrections_(kMostSteps * (unknowns_ + equations_)) {
  for (const int j : loose_) flops_of_apply_ += 2.0 * system.columns().column_length(j);
}

// image = [A dx + delta dy, a_j'dy - dx_j / Theta_j] / accuracy
template <class T>
void Refinement::apply(const T* dx, const T* dy, Accuracy accuracy, T* image) const {
  const double row_weight = 1 / accuracy.rows;
  const double column_weight = 1 / accuracy.columns;
  for_each_column_product(system_.rows(), system_.threads(), dx,
                          [&](int i, T product) { image[i] = product * row_weight; });
  if (system_.delta() > 0) {
    for (int i = 0; i < system_.columns().rows; ++i) image[i] += dy[i] * (system_.delta() * row_weight);
  }
  T* const of_loose = image + system_.columns().rows;
  for_each_column_share(system_.columns(), loose_.empty() ? 1 : system_.threads(), [&](int begin, int end) {
    for (auto next = std::ranges::lower_bound(loose_, begin); next != loose_.end() && *next < end; ++next) {
      for_each_column_product(system_.columns(), *next, *next + 1, dy, [&](int j, T product) {
        const T own = j < free_count_ ? dx[j] * rho_ : dx[j] / system_.theta()[j];
        of_loose[next - loose_.begin()] = (product - own) * column_weight;
      });
    }
  });
}

// Solves for the error, and makes the image of the result orthonormal to those of the earlier steps.
template <class T>
void Refinement::correct(int step, Accuracy accuracy, int count) {
  const int rows = system_.columns().rows;
  const int columns = system_.columns().columns();
  const T* const error = error_.as<T>();
  T* const g = g_.as<T>();
  std::fill_n(g, columns, T{});
  for (std::size_t k = 0; k < loose_.size(); ++k) {
    g[loose_[k]] = error[rows + k] * (accuracy.columns * system_.theta()[loose_[k]]);
  }
  for (int i = 0; i < rows; ++i) r_.as<T>()[i] = error[i] * accuracy.rows;

  T* const fresh = correction<T>(step);
  T* const image = fresh + unknowns_;
  system_.solve<T>({g, r_.as<T>(), fresh, fresh + columns, count}, accuracy.rows);
  apply(fresh, fresh + columns, accuracy, image);
  for (int earlier = 0; earlier < step; ++earlier) {
    const T* const old = correction<T>(earlier);
    lane_add(fresh, -lane_dot(image, old + unknowns_, equations_), old, unknowns_ + equations_,
             system_.threads());
  }
  const T squares = lane_dot(image, image, equations_);
  const T inverse = from_lanes<T>(
      [&](int side) { return lane(squares, side) > 0 ? 1 / std::sqrt(lane(squares, side)) : 0.0; });
  for (std::size_t i = 0; i < unknowns_ + equations_; ++i) fresh[i] *= inverse;
}

template <class T>
Refined Refinement::improve(const KktVectors<T>& vectors, Accuracy accuracy) {
  const int rows = system_.columns().rows;
  const int columns = system_.columns().columns();
  T* const error = error_.as<T>();
  apply(vectors.dx, vectors.dy, accuracy, error);
  const double row_weight = 1 / accuracy.rows;
  for (int i = 0; i < rows; ++i) error[i] = vectors.r[i] * row_weight - error[i];
  for (std::size_t k = 0; k < loose_.size(); ++k) {
    error[rows + k] =
        vectors.g[loose_[k]] / (system_.theta()[loose_[k]] * accuracy.columns) - error[rows + k];
  }

  const T row_squares = lane_dot(error, error, rows);
  const T column_squares = lane_dot(error + rows, error + rows, loose_.size());
  Refined refined{.first_error = {worst_norm(row_squares), worst_norm(column_squares)}};
  T squares = row_squares + column_squares;
  for (int step = 0; step < kMostSteps && worst_norm(squares) > 1; ++step) {
    correct<T>(step, accuracy, vectors.count);
    refined.solves += vectors.count;
    const T* const fresh = correction<T>(step);
    const T along = lane_dot(error, fresh + unknowns_, equations_);
    // A correction that explains next to nothing of the error is rounding noise, and may be huge.
    constexpr double kLeastGain = 1e-3;
    const T weight = from_lanes<T>([&](int side) {
      const double part = lane(along, side);
      return part * part > kLeastGain * lane(squares, side) && lane(squares, side) > 1 ? part : 0.0;
    });
    if (worst_norm(weight * weight) == 0) break;
    lane_add(vectors.dx, weight, fresh, columns, system_.threads());
    lane_add(vectors.dy, weight, fresh + columns, rows, system_.threads());
    lane_add(error, -weight, fresh + unknowns_, equations_, system_.threads());
    squares = lane_dot(error, error, equations_);
  }
  refined.flops = (vectors.count + refined.solves) * flops_of_apply_;
  return refined;
}

template Refined Refinement::improve(const KktVectors<double>&, Accuracy);
template Refined Refinement::improve(const KktVectors<Lanes>&, Accuracy);

}  // namespace ipmbench
