#include "ipmbench/results/statistics/samples.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <vector>

namespace ipmbench {
namespace {

constexpr int kResamples = 9999;
constexpr std::size_t kLargestExactTest = 50;

std::vector<double> shifted_logs(std::span<const double> values, double shift) {
  std::vector<double> logs;
  logs.reserve(values.size());
  for (const double value : values) logs.push_back(std::log(value + shift));
  return logs;
}

double mean_from_logs(double sum, std::size_t count, double shift) {
  // Rounding must not make the mean of zeros negative.
  return std::max(std::exp(sum / static_cast<double>(count)) - shift, 0.0);
}

std::vector<double> resampled_ratios(std::span<const double> values, std::span<const double> reference,
                                     double shift) {
  const std::vector<double> top = shifted_logs(values, shift), bottom = shifted_logs(reference, shift);
  const std::size_t count = top.size();
  // The engine's output is fixed by the standard; that of uniform_int_distribution is not.
  std::mt19937_64 engine;
  std::vector<double> ratios;
  for (int resample = 0; resample < kResamples; ++resample) {
    double top_sum = 0, bottom_sum = 0;
    for (std::size_t draw = 0; draw < count; ++draw) {
      const std::size_t pair = engine() % count;
      top_sum += top[pair];
      bottom_sum += bottom[pair];
    }
    const double ratio = mean_from_logs(top_sum, count, shift) / mean_from_logs(bottom_sum, count, shift);
    if (std::isfinite(ratio)) ratios.push_back(ratio);
  }
  return ratios;
}

/// Ranks are doubled, which keeps the mean rank of a tie whole.
struct SignedRanks {
  std::vector<std::size_t> doubled;
  std::size_t positive_sum = 0, sum = 0;
};

SignedRanks signed_ranks(std::span<const double> differences) {
  std::vector<double> sorted(differences.begin(), differences.end());
  std::erase_if(sorted, [](double difference) { return difference == 0 || std::isnan(difference); });
  const auto smaller = [](double left, double right) { return std::abs(left) < std::abs(right); };
  std::sort(sorted.begin(), sorted.end(), smaller);
  SignedRanks ranks;
  for (const double difference : sorted) {
    const auto tie = std::equal_range(sorted.begin(), sorted.end(), difference, smaller);
    const auto rank =
        static_cast<std::size_t>((tie.first - sorted.begin()) + (tie.second - sorted.begin()) + 1);
    ranks.doubled.push_back(rank);
    ranks.sum += rank;
    if (difference > 0) ranks.positive_sum += rank;
  }
  return ranks;
}

/// The chance that the ranks given a plus by a fair coin sum to at most `bound`.
double exact_lower_tail(const SignedRanks& ranks, std::size_t bound) {
  std::vector<double> chance(bound + 1, 0.0);
  chance[0] = 1;
  for (const std::size_t rank : ranks.doubled) {
    for (std::size_t sum = bound + 1; sum-- > 0;) {
      chance[sum] = (chance[sum] + (sum >= rank ? chance[sum - rank] : 0)) / 2;
    }
  }
  return std::accumulate(chance.begin(), chance.end(), 0.0);
}

double normal_lower_tail(const SignedRanks& ranks, std::size_t bound) {
  // Summing the actual ranks' squares is the usual correction for ties.
  double variance = 0;
  for (const std::size_t rank : ranks.doubled) variance += static_cast<double>(rank * rank) / 4;
  const double distance = static_cast<double>(ranks.sum) / 2 - static_cast<double>(bound);
  return std::erfc(distance / std::sqrt(2 * variance)) / 2;
}

}  // namespace

double shifted_geometric_mean(std::span<const double> values, double shift) {
  if (values.empty()) return kUnknown;
  const std::vector<double> logs = shifted_logs(values, shift);
  return mean_from_logs(std::accumulate(logs.begin(), logs.end(), 0.0), logs.size(), shift);
}

double sample_quantile(std::span<const double> values, double fraction) {
  if (values.empty()) return kUnknown;
  std::vector<double> ranked(values.begin(), values.end());
  const double position = fraction * static_cast<double>(ranked.size() - 1);
  const auto below = ranked.begin() + static_cast<std::ptrdiff_t>(position);
  std::nth_element(ranked.begin(), below, ranked.end());
  const double above = below + 1 == ranked.end() ? *below : *std::min_element(below + 1, ranked.end());
  return std::lerp(*below, above, position - std::floor(position));
}

RatioEstimate estimate_ratio(std::span<const double> values, std::span<const double> reference,
                             double shift) {
  const double ratio = shifted_geometric_mean(values, shift) / shifted_geometric_mean(reference, shift);
  if (!std::isfinite(ratio)) return {};
  if (values.size() < 2) return {.ratio = ratio};
  const std::vector<double> ratios = resampled_ratios(values, reference, shift);
  return {ratio, sample_quantile(ratios, 0.025), sample_quantile(ratios, 0.975)};
}

double wilcoxon_p_value(std::span<const double> differences) {
  if (differences.empty()) return kUnknown;
  const SignedRanks ranks = signed_ranks(differences);
  const std::size_t smaller_sum = std::min(ranks.positive_sum, ranks.sum - ranks.positive_sum);
  const double tail = ranks.doubled.size() <= kLargestExactTest ? exact_lower_tail(ranks, smaller_sum)
                                                                : normal_lower_tail(ranks, smaller_sum);
  return std::min(2 * tail, 1.0);
}

}  // namespace ipmbench
