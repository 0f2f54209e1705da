#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "ipmbench/bench/peers/peer_process.hpp"
#include "ipmbench/results/file/record.hpp"
#include "ipmbench/solvers/outcome.hpp"

namespace ipmbench {

/// Whatever is timed: one of our methods, or a peer. The record says which SPEC and parameters are meant.
class Solver {
 public:
  virtual ~Solver() = default;

  virtual SettingScope scope() const = 0;
  /// The user's own files that it runs.
  virtual std::vector<std::filesystem::path> source_files() const { return {}; }
  /// Asks its program for its version; empty if it has none of its own.
  virtual std::string version() const { return ""; }
  /// Adds what is known of it before a run.
  virtual void describe(Record& record) const = 0;

  /// Solves once, and gives the record the checked answer, the work and the times. `settings` are the
  /// record's, to which the caller may have added.
  virtual Solution solve(const Model& model, const Settings& settings, const Observer& observer,
                         Record& record) const = 0;
  /// Whether those times serve as a sample. Otherwise only `whole_process` gives one.
  virtual bool times_its_solve() const { return true; }
  /// A process that reads the model as plain MPS, solves it, prints its usual log and writes no file; null if
  /// there is no such way to time it. `program` is an ipmbench that has our methods, or empty.
  virtual std::unique_ptr<PeerProcess> whole_process(const Model& model, const Record& record,
                                                     const std::filesystem::path& program) const = 0;
  /// The iterations that the log of that process shows, if they may differ from the record's.
  virtual std::optional<int> iterations_in(const std::string& /*log*/) const { return std::nullopt; }
};

std::shared_ptr<const Solver> method_solver();
std::shared_ptr<const Solver> peer_solver(Peer peer);

}  // namespace ipmbench
