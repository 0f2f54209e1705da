#include "ipmbench/solvers/linalg/factor/outer_products.hpp"

#include <limits>
#include <numeric>

#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "ipmbench/solvers/linalg/parallel.hpp"

namespace ipmbench {
namespace {

// The pairs of one vector that fall in one column of L: its entries [begin, end) are their rows.
struct PairRun {
  int begin, end;
  Offset first_pair;
};

// Calls visit(vector, entry, end) for each entry of the vectors that are no longer than `longest`.
template <class Visit>
void for_each_tabled_entry(std::span<const int> start, int longest, Visit visit) {
  for (int v = 0; v + 1 < static_cast<int>(start.size()); ++v) {
    const int end = start[v + 1];
    if (end - start[v] > longest) continue;
    for (int p = start[v]; p < end; ++p) visit(v, p, end);
  }
}

}  // namespace

std::vector<Offset> locate_outer_products(const FactorLayout& layout, std::span<const int> start,
                                          std::span<const int> index, int longest) {
  std::vector<int> run_start(layout.size() + 1, 0);
  for_each_tabled_entry(start, longest,
                        [&](int /*vector*/, int p, int /*end*/) { ++run_start[index[p] + 1]; });
  std::partial_sum(run_start.begin(), run_start.end(), run_start.begin());

  std::vector<PairRun> runs(run_start.back());
  std::vector<int> next = run_start;
  std::size_t pairs = 0;
  for_each_tabled_entry(start, longest, [&](int /*vector*/, int p, int end) {
    runs[next[index[p]]++] = {p, end, static_cast<Offset>(pairs)};
    pairs += end - p;
  });
  if (pairs > std::numeric_limits<Offset>::max()) throw FactorError::index_overflow("the table of products");

  std::vector<Offset> places(pairs);
  for_each_factor_column(layout, [&](int column, auto place_of) {
    for (int r = run_start[column]; r < run_start[column + 1]; ++r) {
      const PairRun run = runs[r];
      Offset* place = places.data() + run.first_pair;
      for (int p = run.begin; p < run.end; ++p) *place++ = place_of(index[p]);
    }
  });
  return places;
}

TabledProducts::TabledProducts(const SparseMatrix& columns, int longest, const FactorLayout& layout,
                               int threads)
    : columns_(columns),
      longest_(longest),
      prefetches_(layout.exceeds_caches()),
      places_(locate_outer_products(layout, columns.start, columns.index, longest)) {
  threads = threads_for_pass(static_cast<double>(places_.size()), threads);
  if (threads > 1) share_out(threads);
}

// A thread owns a range of the columns of L, so each entry receives its terms in the same order as on one.
void TabledProducts::share_out(int threads) {
  std::vector<std::size_t> pairs_in(columns_.rows, 0);
  for_each_tabled_entry(columns_.start, longest_,
                        [&](int /*vector*/, int p, int end) { pairs_in[columns_.index[p]] += end - p; });
  std::vector<int> owner(columns_.rows);
  std::size_t pairs = 0;
  for (int column = 0; column < columns_.rows; pairs += pairs_in[column++]) {
    owner[column] = static_cast<int>(pairs * threads / (places_.size() + 1));
  }
  shares_.resize(threads);
  Offset first_pair = 0;
  for_each_tabled_entry(columns_.start, longest_, [&](int j, int p, int end) {
    std::vector<Slice>& share = shares_[owner[columns_.index[p]]];
    if (share.empty() || share.back().column != j) {
      share.push_back({j, p, first_pair, 0, static_cast<std::int16_t>(end - p)});
    }
    ++share.back().heads;
    first_pair += end - p;
  });
}

void TabledProducts::add_to(double* factor, ConstSpan theta) const {
  const int threads = static_cast<int>(shares_.size());
  if (threads == 0) return add_all(factor, theta);
  for_each_task(threads, threads, [&](int share, int /*thread*/) {
    for (const Slice& slice : shares_[share]) {
      const Offset* place = places_.data() + slice.first_pair;
      const double* const v = columns_.value.data() + slice.begin;
      if (slice.heads == slice.length) {
        add_outer_product(factor, place, theta[slice.column], v, slice.length);
      } else {
        add_leading_products(factor, place, theta[slice.column], v, slice.length, slice.heads);
      }
    }
  });
}

void TabledProducts::add_all(double* factor, ConstSpan theta) const {
  const Offset* places = places_.data();
  // In a large factor the places are asked for this many pairs ahead.
  constexpr std::ptrdiff_t kPairsAhead = 128;
  const Offset* fetched = places;
  const Offset* const last_fetched = places + (prefetches_ ? places_.size() : 0);
  for (int j = 0; j < columns_.columns(); ++j) {
    const int length = columns_.column_length(j);
    if (length > longest_) continue;
    for (; fetched < last_fetched && fetched - places < kPairsAhead; ++fetched)
      __builtin_prefetch(factor + *fetched, 1);
    places = add_outer_product(factor, places, theta[j], columns_.value.data() + columns_.start[j], length);
  }
}

}  // namespace ipmbench
