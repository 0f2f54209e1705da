#include "ipmbench/solvers/linalg/factor/long_products.hpp"

#include <algorithm>
#include <numeric>

#include "ipmbench/solvers/linalg/factor/supernodes.hpp"
#include "ipmbench/solvers/linalg/parallel.hpp"
#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench {
namespace {

constexpr int kBandWidth = kPackSize;

static_assert(kLongestTabledColumn > kLongestSparseColumn, "the rows of a long column must lie in panels");

}  // namespace

LongProducts::LongProducts(const SparseMatrix& columns, const FactorLayout& layout, int threads)
    : columns_(columns), layout_(layout) {
  std::vector<int> long_columns;
  for (int j = 0; j < columns.columns(); ++j) {
    if (columns.column_length(j) > kLongestTabledColumn) long_columns.push_back(j);
  }
  if (long_columns.empty()) return;

  std::vector<int> band_of(layout.size());
  for (int p = 0; p < static_cast<int>(layout.panels.size()); ++p) {
    const Panel& panel = layout.panels[p];
    for (int done = 0; done < panel.width; done += kBandWidth) {
      const Band band{p, panel.first + done, std::min(kBandWidth, panel.width - done)};
      std::fill_n(band_of.begin() + band.first, band.width, static_cast<int>(bands_.size()));
      bands_.push_back(band);
    }
  }
  const auto for_each_tail = [&](auto visit) {
    for (const int j : long_columns) {
      for (int p = columns.start[j], previous = -1; p < columns.start[j + 1]; ++p) {
        const int band = band_of[columns.index[p]];
        if (band != previous) visit(band, Tail{j, p, columns.start[j + 1]});
        previous = band;
      }
    }
  };
  tail_start_.assign(bands_.size() + 1, 0);
  for_each_tail([&](int band, Tail /*tail*/) { ++tail_start_[band + 1]; });
  std::partial_sum(tail_start_.begin(), tail_start_.end(), tail_start_.begin());
  tails_.resize(tail_start_.back());
  std::vector<int> next = tail_start_;
  for_each_tail([&](int band, Tail tail) { tails_[next[band]++] = tail; });
  sums_.resize(threads_for_pass(static_cast<double>(tails_.size()) * kLongestTabledColumn / 2, threads));
  for (Vector& sums : sums_) sums.resize(static_cast<std::size_t>(layout.size()) * kBandWidth);
}

void LongProducts::add_to(double* factor, ConstSpan theta) {
  for_each_task(static_cast<int>(sums_.size()), static_cast<int>(bands_.size()), [&](int band, int thread) {
    if (tail_start_[band] < tail_start_[band + 1]) add_band(band, factor, theta, sums_[thread]);
  });
}

void LongProducts::add_band(int band, double* factor, ConstSpan theta, Vector& sums) const {
  const auto [panel_number, first, width] = bands_[band];
  Pack* __restrict const sum = reinterpret_cast<Pack*>(sums.data());
  const int* const index = columns_.index.data();
  const double* const value = columns_.value.data();
  Pack band_columns{};
  for (int k = 0; k < kBandWidth; ++k) band_columns[k] = first + k;

  for (int t = tail_start_[band]; t < tail_start_[band + 1]; ++t) {
    // Tails lie all over the matrix.
    constexpr int kTailsAhead = 4;
    const int ahead = tails_[std::min(t + kTailsAhead, tail_start_.back() - 1)].begin;
    __builtin_prefetch(index + ahead);
    __builtin_prefetch(value + ahead);
    __builtin_prefetch(value + ahead + kRowBlock);

    const Tail tail = tails_[t];
    Pack heads{};
    for (int p = tail.begin; p < tail.end && index[p] < first + width; ++p) {
      heads = band_columns == static_cast<double>(index[p]) ? Position<Pack>::all(value[p]) : heads;
    }
    heads *= theta[tail.column];
#pragma GCC unroll 4
    for (int p = tail.begin; p < tail.end; ++p) add_product(sum[index[p]], heads, value[p]);
  }

  // This also writes above the diagonal, where entries mean nothing.
  const Panel& panel = layout_.panels[panel_number];
  const std::span<const int> rows = layout_.rows(panel);
  double* const target = factor + panel.values + std::ptrdiff_t{first - panel.first} * panel.stride;
  for (int i = first - panel.first; i < panel.height; ++i) {
    for (int k = 0; k < width; ++k) target[std::ptrdiff_t{k} * panel.stride + i] += sum[rows[i]][k];
    sum[rows[i]] = Pack{};
  }
}

}  // namespace ipmbench
