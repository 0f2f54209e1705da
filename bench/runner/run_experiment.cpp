#include <fmt/format.h>
#include <malloc.h>
#include <unistd.h>

#include <array>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <list>
#include <set>

#include "ipmbench/bench/experiment.hpp"
#include "ipmbench/bench/runner/environment.hpp"
#include "ipmbench/bench/runner/plan.hpp"
#include "ipmbench/bench/runner/run_store.hpp"
#include "ipmbench/bench/runner/sample.hpp"
#include "ipmbench/results/file/run_settings.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

constexpr int kMillisecondsBetweenLooks = 100;

volatile std::sig_atomic_t interrupted = 0;

/// While one lives, SIGINT and SIGTERM only set `interrupted`.
class InterruptWatch {
 public:
  InterruptWatch() {
    interrupted = 0;
    const auto note = [](int) { interrupted = 1; };
    // An inherited SIG_IGN for SIGCHLD would discard the children's exit statuses.
    previous_ = {std::signal(SIGINT, note), std::signal(SIGTERM, note), std::signal(SIGCHLD, SIG_DFL)};
  }
  ~InterruptWatch() {
    std::signal(SIGINT, previous_[0]);
    std::signal(SIGTERM, previous_[1]);
    std::signal(SIGCHLD, previous_[2]);
  }

 private:
  std::array<void (*)(int), 3> previous_{};
};

struct Run {
  std::size_t part = 0, instance = 0, method = 0;
  bool tells_warnings = false;
  std::vector<Record> samples = {};
};

std::string progress_line(const Record& record) {
  const std::string head = fmt::format("{:<{}} {:<14} {:<10}", run_key(record).first,
                                       record.shuffle > 0 ? 34 : 22, record.method, to_string(record.status));
  if (!is_solved(record)) return head + " " + record.message;
  return fmt::format("{} {:>4} iterations {:>10.3f} ms", head,
                     record.iterations ? std::to_string(*record.iterations) : "?", 1e3 * record.cpu_seconds) +
         (std::isnan(record.process_seconds)
              ? ""
              : fmt::format(" ({:.3f} as a whole process)", 1e3 * record.process_seconds));
}

/// Takes the parts and their instances in order. On each, the methods take turns, a sample at a time and
/// starting with another each round, so that a drift in the machine's speed falls on all alike.
class Scheduler {
 public:
  Scheduler(Plan& plan, RunStore& store, const RunOptions& options)
      : plan_(plan), store_(store), options_(options) {
    std::set<RunKey> seen;
    std::set<std::size_t> fetched;
    for (std::size_t part = 0; part < plan.parts.size(); ++part) {
      const std::vector<Competitor>& competitors = plan.parts[part].competitors;
      for (const std::size_t instance : plan.parts[part].instances) {
        for (std::size_t method = 0; method < competitors.size(); ++method) {
          const RunKey key{
              with_shuffle(instance_id(plan.instances[instance].entry), competitors[method].shuffle),
              competitors[method].spec};
          has_peer_ |= competitors[method].solver->scope() == SettingScope::peers;
          if (!seen.insert(key).second || store.has(key)) continue;
          const bool is_first = fetched.insert(instance).second;
          if (is_first) fetch_selected(plan.instances[instance], options);
          enqueue({part, instance, method, is_first});
        }
      }
    }
    total_ = seen.size();
    for (const Record& record : store.results().runs) {
      if (!record.peer_version.empty()) peer_versions_[record.method] = record.peer_version;
    }
    if (!has_peer_ || done()) return;
    scratch_.emplace();
    if (options.program.empty()) return;
    program_.emplace(options.program);
    program_path_ = fmt::format("/proc/{}/fd/{}", getpid(), program_->descriptor());
  }

  bool done() const { return waiting_.empty() && active_.empty(); }

  void work() {
    while (!done() && interrupted == 0) {
      while (may_start_next()) start_next();
      std::vector<const ChildProcess*> children;
      for (const Active& active : active_) children.push_back(&*active.child);
      ChildProcess::wait_for_any(children, kMillisecondsBetweenLooks);
      active_.remove_if([&](Active& active) { return interrupted == 0 && collect(active); });
    }
  }

  void warn(const std::string& warning) {
    if (store_.add_warning(warning)) options_.on_progress("warning: " + warning);
  }

 private:
  struct Active {
    Run run;
    std::optional<ChildProcess> child;
  };

  /// Parts do not overlap, as one may be timed alone and the next run side by side.
  bool may_start_next() const {
    if (waiting_.empty()) return false;
    const std::size_t part = waiting_.begin()->second.part;
    return active_.empty() ||
           (active_.front().run.part == part && std::ssize(active_) < plan_.parts[part].jobs);
  }

  void enqueue(Run run) {
    const std::size_t round = run.samples.size(), methods = plan_.parts[run.part].competitors.size();
    const std::array turn = {run.part, run.instance, round,
                             (run.method + methods - round % methods) % methods};
    waiting_.emplace(turn, std::move(run));
  }

  const Competitor& competitor_of(const Run& run) const {
    return plan_.parts[run.part].competitors[run.method];
  }

  SampleRequest request_for(const Run& run) const {
    return {plan_.instances[run.instance], competitor_of(run), run.samples,
            run.tells_warnings && run.samples.empty(), program_path_};
  }

  void start_next() {
    Active& active = active_.emplace_back();
    active.run = std::move(waiting_.extract(waiting_.begin()).mapped());
    std::fflush(nullptr);
    malloc_trim(0);  // The child's peak memory starts from what is resident here.
    active.child.emplace([&](OpenFile& pipe) {
      if (scratch_) setenv("TMPDIR", scratch_->path().c_str(), 1);
      take_sample(request_for(active.run), pipe);
    });
  }

  /// False while the child is still running.
  bool collect(Active& active) {
    Run& run = active.run;
    std::optional<ChildEnd> end = active.child->check();
    if (!end && active.child->silent_seconds() > longest_silence(competitor_of(run).settings))
      end = active.child->kill();
    if (!end) return false;
    run.samples.push_back(sample_from(*end, request_for(run)));
    if (has_enough(run.samples, competitor_of(run).settings)) {
      finish(combine_samples(run.samples));
    } else {
      enqueue(std::move(run));
    }
    return true;
  }

  void require_one_version(const Record& record) {
    if (record.peer_version.empty()) return;
    const std::string& first = peer_versions_.emplace(record.method, record.peer_version).first->second;
    if (first == record.peer_version) return;
    throw SystemError(printable(
        fmt::format("{} has the version `{}`, but its earlier runs had `{}`, which must first be put back",
                    record.method, record.peer_version, first)));
  }

  void finish(const Record& record) {
    require_one_version(record);
    if (disagrees_with_catalog(record)) warn(describe_disagreement(record));
    store_.add(record);
    const std::string total = std::to_string(total_);
    options_.on_progress(fmt::format("[{:>{}}/{}] {}", store_.results().runs.size(), total.size(), total,
                                     printable(progress_line(record))));
  }

  const Plan& plan_;
  RunStore& store_;
  const RunOptions& options_;
  std::optional<TemporaryFolder> scratch_;  ///< For the peers' files, which a killed child cannot remove.
  std::optional<OpenFile> program_;         ///< Held open, so that a rebuild does not change what is timed.
  std::string program_path_;
  std::map<std::array<std::size_t, 4>, Run> waiting_;
  std::map<std::string, std::string> peer_versions_;  ///< By SPEC.
  std::size_t total_ = 0;
  bool has_peer_ = false;
  std::list<Active> active_;
};

void warn_of_environment(Scheduler& scheduler, const Context& stored, const Plan& plan) {
  const Context& present = plan.context;
  for (const std::string& warning : timing_warnings(most_threads(plan))) scheduler.warn(warning);
  for (const std::string& difference : environment_differences(stored, present)) {
    scheduler.warn("resumed with another " + difference);
  }
}

}  // namespace

Results run_experiment(const Experiment& experiment, const RunOptions& options) {
  Plan plan = make_plan(with_stored_names(experiment, options.out, options), options);
  RunStore store(plan.context, options, definitions_in(plan));
  Scheduler scheduler(plan, store, options);
  if (const std::size_t kept = store.results().runs.size(); kept > 0) {
    options.on_progress(fmt::format("resuming: {} runs are done already", kept));
  }
  if (!scheduler.done()) warn_of_environment(scheduler, store.results().context, plan);

  const InterruptWatch watch;
  store.save(false);
  const LoadMeter load;
  try {
    scheduler.work();
    if (const auto warning = load.warning()) scheduler.warn(*warning);
    store.save(scheduler.done());
  } catch (const InputError& error) {
    if (options.out.empty()) throw;
    throw InputError(
        fmt::format("{}; the runs stored so far are safe, and --resume does the rest", error.what()));
  }
  return store.results();
}

}  // namespace ipmbench
