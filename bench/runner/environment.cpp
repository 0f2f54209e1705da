#include "ipmbench/bench/runner/environment.hpp"

#include <fmt/format.h>
#include <sched.h>
#include <sys/resource.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <ctime>
#include <fstream>
#include <sstream>

#include "ipmbench/bench/build_info.hpp"
#include "ipmbench/results/statistics/noise.hpp"
#include "ipmbench/solvers/linalg/arithmetic.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

/// The values that the processors have for the key, each once; none if the kernel does not give it.
std::vector<std::string> processor_values(std::string_view cpuinfo, std::string_view key) {
  std::vector<std::string> values;
  for (const std::string_view line : split_at(cpuinfo, '\n')) {
    const std::size_t colon = line.find(':');
    if (colon == std::string_view::npos || trim_blanks(line.substr(0, colon)) != key) continue;
    const std::string value(trim_blanks(line.substr(colon + 1)));
    if (std::ranges::find(values, value) == values.end()) values.push_back(value);
  }
  return values;
}

std::string this_processor() {
  std::ostringstream cpuinfo;
  cpuinfo << std::ifstream("/proc/cpuinfo").rdbuf();
  utsname system{};
  uname(&system);
  return processor_name(cpuinfo.str(), system.machine);
}

std::string date_now() {
  const std::time_t now = std::time(nullptr);
  std::tm utc{};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%FT%TZ", gmtime_r(&now, &utc));
  return text.data();
}

int usable_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
  return static_cast<int>(sysconf(_SC_NPROCESSORS_ONLN));
}

/// The machine's busy time, with what a hypervisor stole, less that of this process and its children.
double others_cpu_seconds() {
  std::ifstream statistics("/proc/stat");
  std::string label;
  double user = 0, niced = 0, system = 0, idle = 0, waiting = 0, interrupts = 0, soft_interrupts = 0,
         stolen = 0;
  statistics >> label >> user >> niced >> system >> idle >> waiting >> interrupts >> soft_interrupts >>
      stolen;
  const double busy = (user + niced + system + stolen) / static_cast<double>(sysconf(_SC_CLK_TCK));
  return busy - cpu_seconds_of(RUSAGE_SELF) - cpu_seconds_of(RUSAGE_CHILDREN);
}

}  // namespace

std::string processor_name(std::string_view cpuinfo, const std::string& machine) {
  const auto field = [&](std::string_view key) {
    return fmt::format("{}", fmt::join(processor_values(cpuinfo, key), "/"));
  };
  std::string name = machine;
  for (const char* const key : {"uarch", "cpu", "model name"}) {  // RISC-V, POWER and the rest.
    if (!field(key).empty()) name = field(key);
  }
  // Virtual machines give several generations one name, and ARM has none. `compare` would see one machine.
  if (!field("cpu family").empty())
    return fmt::format("{} (family {}, model {})", name, field("cpu family"), field("model"));
  if (field("CPU part").empty()) return name;
  return fmt::format("{} (implementer {}, part {}, variant {}, revision {})", name, field("CPU implementer"),
                     field("CPU part"), field("CPU variant"), field("CPU revision"));
}

Context describe_environment() {
  const BuildInfo build = build_info();
  Context context;
  context.version = build.version;
  context.commit = build.commit;
  context.compiler = build.compiler;
  context.flags = build.flags;
  context.processor = this_processor();
  context.arithmetic = arithmetic_signature();
  context.libraries = ordering_libraries();
  context.date = date_now();
  return context;
}

std::vector<std::string> timing_warnings(std::int64_t threads) {
  std::vector<std::string> warnings;
  if (const BuildInfo build = build_info(); !build.optimized || build.sanitized) {
    warnings.emplace_back("this is a debug build, so its times say nothing of the methods");
  }
  std::string governor;
  std::ifstream("/sys/devices/system/cpu/cpu0/cpufreq/scaling_governor") >> governor;
  if (!governor.empty() && governor != "performance") {
    warnings.push_back(fmt::format("frequency scaling is on (governor '{}'){}", governor, kNoisyTimes));
  }
  if (threads > usable_cores()) {
    warnings.push_back(fmt::format("{} threads share {} cores{}", threads, usable_cores(), kNoisyTimes));
  }
  return warnings;
}

LoadMeter::LoadMeter()
    : start_(std::chrono::steady_clock::now()), others_seconds_at_start_(others_cpu_seconds()) {}

std::optional<std::string> LoadMeter::warning() const {
  constexpr double kShortestSpan = 0.25;  // The kernel counts in hundredths of a second.
  constexpr double kLoadedShare = 0.25;
  const double span = seconds_since(start_);
  const double share = (others_cpu_seconds() - others_seconds_at_start_) /
                       (span * static_cast<double>(sysconf(_SC_NPROCESSORS_ONLN)));
  if (span < kShortestSpan || share < kLoadedShare) return std::nullopt;
  return std::string("the machine was loaded: other programs took over a quarter of it") + kNoisyTimes;
}

std::int64_t peak_memory_of(int who) {
  rusage usage{};
  getrusage(who, &usage);
  return std::int64_t{usage.ru_maxrss} * 1024;
}

double cpu_seconds_of(int who) {
  rusage usage{};
  getrusage(who, &usage);
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         1e-6 * static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace ipmbench
