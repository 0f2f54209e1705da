#include "ipmbench/bench/runner/solver.hpp"

#include <sys/resource.h>

#include <cmath>

#include "ipmbench/bench/runner/environment.hpp"
#include "ipmbench/instances/shuffled_model.hpp"
#include "ipmbench/results/file/definitions.hpp"
#include "ipmbench/schema/events.hpp"
#include "ipmbench/solvers/linalg/backend.hpp"
#include "ipmbench/solvers/linalg/kernels.hpp"
#include "ipmbench/solvers/solve.hpp"

namespace ipmbench {
namespace {

class MethodSolver final : public Solver {
 public:
  SettingScope scope() const override { return SettingScope::methods; }
  void describe(Record& record) const override { record.kernels = kernel_name(); }

  Solution solve(const Model& model, const Settings& settings, const Observer& observer,
                 Record& record) const override {
    Outcome outcome = ipmbench::solve(model, record.method, settings, observer);
    // Our crossover works in a child process. So does the exact solver, whose memory is not the method's.
    const bool in_child = outcome.crossover_wall_seconds > 0 && !outcome.exact_seconds;
    outcome.phase_seconds.merge(record.phase_seconds);
    const auto copy = [](Field, auto& stored, const auto& value) { stored = value; };
    for_each_summary_field(copy, record, outcome);
    for_each_work_field(copy, record, outcome.work);
    if (record.krylov_iterations == 0 && !backend_info(settings.backend).preconditioner)
      record.krylov_iterations.reset();
    if (outcome.step_region) record.step_region = outcome.step_region;
    record.crossover_wall_seconds = outcome.crossover_wall_seconds;
    record.solves_per_factorization = solves_per_factorization(outcome.work);
    record.fingerprint = fingerprint(outcome.solution);
    record.peak_memory_bytes =
        std::max(peak_memory_of(RUSAGE_SELF), in_child ? peak_memory_of(RUSAGE_CHILDREN) : 0);
    return std::move(outcome.solution);
  }

  std::unique_ptr<PeerProcess> whole_process(const Model& model, const Record& record,
                                             const std::filesystem::path& program) const override {
    if (program.empty() || !record.language.empty()) return nullptr;
    // The exact solver's time is not the method's.
    RunSettings settings = record.settings;
    settings.exact = Exact::off;
    SpecParts spec = split_spec(record.method);
    if (!record.parameters.contains("exact"))
      std::erase_if(spec.pairs, [](const auto& pair) { return pair.first == "exact"; });
    Peer own{record.method, "", "", {absolute(program), "solve", "{model}", "--method", join_spec(spec)}};
    for (const auto& [flag, value] : spec_settings(settings, {}, scope()))
      own.command.insert(own.command.end(), {"--" + flag, value});
    return std::make_unique<PeerProcess>(own, plain_model(model), PeerParameters{}, settings);
  }
};

class PeerSolver final : public Solver {
 public:
  explicit PeerSolver(Peer peer) : peer_(std::move(peer)) {}

  SettingScope scope() const override { return SettingScope::peers; }
  std::vector<std::filesystem::path> source_files() const override { return source_files_of(peer_); }
  std::string version() const override { return version_of(peer_); }
  void describe(Record& record) const override {
    record.shared_linear_algebra = false;
    if (peer_.is_first_order) record.events.emplace(kFirstOrderSteps, 0);  // Even if it is killed.
    record.counts_vary = peer_.counts_vary != nullptr && peer_.counts_vary(record.parameters);
  }

  Solution solve(const Model& model, const Settings& settings, const Observer&,
                 Record& record) const override {
    return solve_with_peer(peer_, model, settings, record);
  }

  /// A built-in peer can be told to write no solution, which can be a fifth of its time.
  bool times_its_solve() const override { return peer_.read_answer == nullptr; }

  std::unique_ptr<PeerProcess> whole_process(const Model& model, const Record& record,
                                             const std::filesystem::path&) const override {
    if (times_its_solve()) return nullptr;
    const ShuffledModel models(model, record.settings.permute);
    Settings settings = record.settings;
    if (!std::isnan(record.peer_tolerance)) settings.tolerance = record.peer_tolerance;
    return std::make_unique<PeerProcess>(without_solution_file(peer_), plain_model(models.shuffled()),
                                         record.parameters, settings);
  }

  std::optional<int> iterations_in(const std::string& log) const override {
    return peer_.read_answer(log, "").iterations;
  }

 private:
  Peer peer_;
};

}  // namespace

std::shared_ptr<const Solver> method_solver() {
  return std::make_shared<MethodSolver>();
}

std::shared_ptr<const Solver> peer_solver(Peer peer) {
  return std::make_shared<PeerSolver>(std::move(peer));
}

}  // namespace ipmbench
