#include "ipmbench/bench/runner/environment.hpp"

#include <fmt/format.h>
#include <sched.h>
#include <sys/resource.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <array>
#include <ctime>
#include <fstream>

#include "ipmbench/bench/build_info.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

/// Of the first processor; empty if the kernel does not give it.
std::string processor_field(std::string_view key) {
  std::ifstream description("/proc/cpuinfo");
  for (std::string line; std::getline(description, line);) {
    const std::size_t colon = line.find(':');
    if (colon != std::string::npos && trim_blanks(line.substr(0, colon)) == key) {
      return std::string(trim_blanks(line.substr(colon + 1)));
    }
  }
  return "";
}

std::string processor_name() {
  const std::string name = processor_field("model name"), family = processor_field("cpu family");
  // Virtual machines give several generations one name, which `compare` would take for one machine.
  if (!family.empty()) return fmt::format("{} (family {}, model {})", name, family, processor_field("model"));
  utsname system{};
  uname(&system);
  return name.empty() ? system.machine : name;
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

Context describe_environment() {
  const BuildInfo build = build_info();
  Context context;
  context.version = build.version;
  context.commit = build.commit;
  context.compiler = build.compiler;
  context.flags = build.flags;
  context.processor = processor_name();
  context.date = date_now();
  return context;
}

std::vector<std::string> timing_warnings(const Context& context) {
  std::vector<std::string> warnings;
  if (const BuildInfo build = build_info(); !build.optimized || build.sanitized) {
    warnings.emplace_back("this is a debug build, so its times say nothing of the methods");
  }
  std::string governor;
  std::ifstream("/sys/devices/system/cpu/cpu0/cpufreq/scaling_governor") >> governor;
  if (!governor.empty() && governor != "performance") {
    warnings.push_back(fmt::format("frequency scaling is on (governor '{}'), so times are noisy", governor));
  }
  if (const auto threads = std::int64_t{context.jobs} * context.settings.threads; threads > usable_cores()) {
    warnings.push_back(fmt::format("{} threads share {} cores, so times are noisy", threads, usable_cores()));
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
  return "the machine was loaded: other programs took over a quarter of it, so times are noisy";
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
