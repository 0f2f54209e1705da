#pragma once

#include "ipmbench/bench/peers/peer.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/process_group.hpp"
#include "ipmbench/support/run_program.hpp"

namespace ipmbench {

int iteration_limit_for(const Peer& peer, const Settings& settings);

bool is_free_row(const Model& model, int row);
/// The model without what programs read differently: a sense, a constant, free rows and unusual names.
Model plain_model(const Model& model);

struct TimedProgram : ProgramResult {
  double cpu_seconds = 0, wall_seconds = 0;  ///< From its start to its end.
};

/// A peer's program with its input files, which are written once however often it runs.
class PeerProcess {
 public:
  PeerProcess(const Peer& peer, const Model& plain, const PeerParameters& parameters,
              const Settings& settings);

  TimedProgram run() const;
  /// What the last run wrote. Throws SystemError if it may have run out of room.
  std::string solution() const;

 private:
  TemporaryFolder folder_;
  ProcessGroup group_{folder_.path()};
  std::filesystem::path directory_, solution_file_;
  std::vector<std::string> command_;
  int threads_;
};

/// A built-in peer as it is timed.
Peer without_solution_file(Peer peer);

/// The line of its output that most likely says why a program failed.
std::string complaint_in(const ProgramResult& result);

/// The settings with the tolerance of a peer's first run.
Settings for_first_run(Settings settings);

}  // namespace ipmbench
