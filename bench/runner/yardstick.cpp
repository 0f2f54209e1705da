#include "ipmbench/bench/runner/yardstick.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <ctime>

#include "ipmbench/results/statistics/noise.hpp"

namespace ipmbench {
namespace {

constexpr int kPage = 4096;

// Products with a sparse matrix whose short columns vary in length, and with a dense block.
class alignas(kPage) Yardstick {
 public:
  Yardstick() {
    std::uint32_t state = 1;
    const auto draw = [&](int range) {
      return static_cast<int>(((state = 1664525 * state + 1013904223) >> 8) % range);
    };
    for (int j = 0; j < kSize; ++j) start_[j + 1] = start_[j] + 1 + draw(kLongestColumn);
    for (int& row : index_) row = draw(kSize);
    for (double& entry : value_) entry = (1 + draw(1000)) * 1e-4;
  }

  // Its place within a page would otherwise differ from build to build, and move its time by a tenth.
  [[gnu::noinline, gnu::aligned(kPage)]] double work() {
    constexpr int kRounds = 2;
    std::ranges::fill(x_, 1.0);
    for (int round = 0; round < kRounds; ++round) {
      std::ranges::fill(y_, 1.0);
      for (int j = 0; j < kSize; ++j) {
        for (int p = start_[j]; p < start_[j + 1]; ++p) y_[index_[p]] += value_[p] * x_[j];
      }
      for (int j = 0; j < kSize; ++j) {
        double sum = 1;
        for (int p = start_[j]; p < start_[j + 1]; ++p) sum += value_[p] * y_[index_[p]];
        x_[j] = 1 / sum;
      }
      for (int j = 0; j < kSize; ++j) {
        for (int i = 0; i < kBlock; ++i) y_[i] += value_[j + i] * x_[j];
      }
    }
    return y_.front();
  }

 private:
  static constexpr int kSize = 4096, kLongestColumn = 12, kBlock = 16, kEntries = kSize * kLongestColumn;
  std::array<int, kSize + 1> start_{};
  std::array<int, kEntries> index_{};
  std::array<double, kEntries> value_{};
  std::array<double, kSize> x_{}, y_{};
};

double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

}  // namespace

double measure_machine_speed() {
  static Yardstick yardstick;  // Not on the heap, which a run's memory limit may have used up.
  std::array<double, 9> times{};
  for (double& seconds : times) {
    const double start = thread_seconds();
    [[maybe_unused]] const volatile double kept = yardstick.work();
    seconds = thread_seconds() - start;
  }
  return 1 / median(times);
}

}  // namespace ipmbench
